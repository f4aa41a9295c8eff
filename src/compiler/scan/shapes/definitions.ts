import { ts } from 'ts-morph';
import { compareText, reachableKeys } from '../../manifest/shape-graph.js';
import type { DescribedType, Shape } from '../../manifest/shape.js';
import type { TypeName } from './type-names.js';

/** A type to be read once. */
export interface Subject {
  readonly type: ts.Type;
  /** Tells apart the readings of a type under different tags. */
  readonly variant: number;
  readonly name: TypeName | undefined;
  /** Whether it gets a definition even if it does not refer to itself. */
  readonly isShared: boolean;
  readonly onEndless: () => void;
}

interface Entry {
  readonly subject: Subject;
  key?: string;
  /** Missing while the type is being read. */
  shape?: Shape;
}

/** No type that ends has so many instances of generics inside one another. */
const MAX_GENERIC_DEPTH = 120;

class EndlessType extends Error {
  constructor(readonly start: Entry | undefined) {
    super('A generic type expands without end.');
  }
}

/** Reads each type once, and turns the named and the recursive ones into definitions. */
export class Definitions {
  readonly #entries = new Map<string, Entry>();
  readonly #typeIds = new Map<ts.Type, number>();
  readonly #shapes = new Map<string, Shape>();
  readonly #open: Entry[] = [];

  /** The shape that `read` gives for a type, or a reference to it. */
  define(subject: Subject, read: () => Shape): Shape {
    const id = this.#idOf(subject);
    const known = this.#entries.get(id);
    if (known) return known.shape ?? this.#referTo(known);
    const entry: Entry = { subject };
    const earlier = this.#entries.size;
    this.#entries.set(id, entry);
    this.#open.push(entry);
    try {
      this.#refuseEndless();
      entry.shape = this.#close(entry, read());
    } catch (error) {
      if (!(error instanceof EndlessType) || error.start !== entry) throw error;
      for (const abandoned of [...this.#entries.keys()].slice(earlier + 1)) this.#entries.delete(abandoned);
      subject.onEndless();
      entry.shape = { kind: 'unknown' };
    } finally {
      this.#open.pop();
    }
    return entry.shape;
  }

  /** The definitions that a shape leads to. */
  usedBy(shape: Shape): DescribedType['definitions'] {
    const used = reachableKeys(shape, Object.fromEntries(this.#shapes));
    return Object.fromEntries(
      [...this.#shapes].filter(([key]) => used.has(key)).sort(([a], [b]) => compareText(a, b)),
    );
  }

  #idOf({ type, variant, name }: Subject): string {
    if (!this.#typeIds.has(type)) this.#typeIds.set(type, this.#typeIds.size);
    return [this.#typeIds.get(type), variant, name?.file, name?.title].join();
  }

  #close(entry: Entry, shape: Shape): Shape {
    const { name, isShared } = entry.subject;
    if (entry.key === undefined && !(name && isShared)) return shape;
    const reference = this.#referTo(entry);
    const annotations = name && {
      title: name.title,
      ...(name.description && { description: name.description }),
    };
    this.#shapes.set(reference.key, { ...shape, ...annotations });
    return reference;
  }

  #referTo(entry: Entry): Shape & { kind: 'ref' } {
    if (entry.key === undefined) {
      const { file = '', title = '' } = entry.subject.name ?? {};
      entry.key = `${file}#${title}`;
      for (let count = 2; this.#shapes.has(entry.key); count++) entry.key = `${file}#${title}~${count}`;
      this.#shapes.set(entry.key, { kind: 'unknown' });
    }
    return { kind: 'ref', key: entry.key };
  }

  /** Gives up on the outermost of the generics that keep coming back. */
  #refuseEndless(): void {
    const generics = this.#open.slice(
      this.#open.findLastIndex(({ subject }) => isDeclared(subject.type)) + 1,
    );
    if (generics.length <= MAX_GENERIC_DEPTH) return;
    const origins = generics.map(({ subject: { type } }) => type.aliasSymbol ?? type.getSymbol());
    const first = origins.findIndex(
      (origin) => origin && origins.lastIndexOf(origin) > MAX_GENERIC_DEPTH / 4,
    );
    throw new EndlessType(generics[Math.max(first, 0)]);
  }
}

/** Whether a type is written out in the source, of which there are only so many, or is made on demand. */
function isDeclared(type: ts.Type): boolean {
  const { objectFlags = 0 } = type as Partial<ts.ObjectType>;
  if (!(type.flags & ts.TypeFlags.Object) || objectFlags & ts.ObjectFlags.Instantiated) return false;
  return (objectFlags & (ts.ObjectFlags.ClassOrInterface | ts.ObjectFlags.Anonymous)) !== 0;
}
