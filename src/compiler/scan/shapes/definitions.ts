import { ts } from 'ts-morph';
import { compareText, reachableKeys } from '../../manifest/shape-graph.js';
import { childrenOf, type DescribedType, type Shape } from '../../manifest/shape.js';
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

/** A type without a name is written out at each use, unless it has more parts than this. */
const MAX_INLINE_SIZE = 500;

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
  readonly #waiting: (() => void)[] = [];
  readonly #sizes = new WeakMap<Shape, number>();

  /** The shape that `read` gives for a type, or a reference to it. */
  define(subject: Subject, read: () => Shape): Shape {
    const id = this.#idOf(subject);
    const known = this.#entries.get(id);
    if (known) return known.shape ?? this.#referTo(known);
    const entry: Entry = { subject };
    this.#entries.set(id, entry);
    if (!isPostponed(subject)) return this.#read(entry, read);
    this.#waiting.push(() => this.#read(entry, read));
    return this.#referTo(entry);
  }

  /** Reads what is still waiting, and gives the definitions that a shape leads to. */
  usedBy(shape: Shape): DescribedType['definitions'] {
    for (const read of this.#waiting) read();
    const used = reachableKeys(shape, Object.fromEntries(this.#shapes));
    return Object.fromEntries(
      [...this.#shapes].filter(([key]) => used.has(key)).sort(([a], [b]) => compareText(a, b)),
    );
  }

  #read(entry: Entry, read: () => Shape): Shape {
    const earlier = this.#entries.size;
    this.#open.push(entry);
    try {
      this.#refuseEndless();
      entry.shape = this.#close(entry, read());
    } catch (error) {
      if (!(error instanceof EndlessType) || error.start !== entry) throw error;
      for (const [id, inner] of [...this.#entries].slice(earlier))
        if (!isPostponed(inner.subject)) this.#entries.delete(id);
      entry.subject.onEndless();
      entry.shape = { kind: 'unknown' };
    } finally {
      this.#open.pop();
    }
    return entry.shape;
  }

  #idOf({ type, variant, name }: Subject): string {
    if (!this.#typeIds.has(type)) this.#typeIds.set(type, this.#typeIds.size);
    return [this.#typeIds.get(type), variant, name?.file, name?.title].join();
  }

  #close(entry: Entry, shape: Shape): Shape {
    const { name, isShared } = entry.subject;
    const isInline = entry.key === undefined && !(name && isShared) && this.#sizeOf(shape) <= MAX_INLINE_SIZE;
    if (isInline) return shape;
    const reference = this.#referTo(entry);
    const annotations = name && {
      title: name.title,
      ...(name.description && { description: name.description }),
    };
    this.#shapes.set(reference.key, { ...shape, ...annotations });
    return reference;
  }

  #sizeOf(shape: Shape): number {
    const size =
      this.#sizes.get(shape) ?? childrenOf(shape).reduce((sum, child) => sum + this.#sizeOf(child), 1);
    this.#sizes.set(shape, size);
    return size;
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

/** Reading named types one after another, not one within another, lets hundreds of them refer to each other. */
function isPostponed({ type, name, isShared }: Subject): boolean {
  return name !== undefined && isShared && isDeclared(type);
}

/** Whether a type is written out in the source, of which there are only so many, or is made on demand. */
function isDeclared(type: ts.Type): boolean {
  const { objectFlags = 0 } = type as Partial<ts.ObjectType>;
  if (!(type.flags & ts.TypeFlags.Object) || objectFlags & ts.ObjectFlags.Instantiated) return false;
  return (objectFlags & (ts.ObjectFlags.ClassOrInterface | ts.ObjectFlags.Anonymous)) !== 0;
}
