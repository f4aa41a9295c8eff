import { fingerprint, reachableKeys } from '../../manifest/shape-graph.js';
import { resolveShape, type DescribedType, type RefShape, type Shape } from '../../manifest/shape.js';
import { writeArray, writeTuple } from './lists.js';
import { writeObject } from './objects.js';
import { writeScalar } from './scalars.js';
import { writeUnion } from './unions.js';
import type { ValidatorFile } from './validator-file.js';

/** Writes the checks for the shapes of one described type. */
export class CheckWriter {
  readonly #byKey = new Map<string, string>();
  /** Definitions are written one after another, so that a long chain of them does not fill the stack. */
  readonly #waiting: (() => void)[] = [];

  constructor(
    readonly file: ValidatorFile,
    readonly definitions: DescribedType['definitions'],
  ) {}

  /** Writes every check that a whole type needs, and gives the name of the outermost. */
  writeAll(shape: Shape, hint: string): string {
    const name = this.checkFor(shape, hint);
    for (const write of this.#waiting) write();
    return name;
  }

  /** The name of the function that checks a shape. `hint` names it if it is new and has no name of its own. */
  checkFor(shape: Shape, hint: string): string {
    if (shape.kind === 'ref') return this.#byKey.get(shape.key) ?? this.#define(shape, hint);
    const isPlain = Object.keys(shape).length === 1;
    return this.file.check(isPlain ? shape.kind : hint, this.#write(shape, hint));
  }

  #define(reference: RefShape, hint: string): string {
    const { file, definitions } = this;
    const identity = fingerprint(reference, definitions);
    const title = resolveShape(reference, definitions).title ?? hint;
    const known = file.defined.get(identity);
    const name = known ?? file.reserve(title);
    this.#byKey.set(reference.key, name);
    if (known) return name;

    file.defined.set(identity, name);
    this.#waiting.push(() => file.declare(name, this.#writeDefinition(reference, title)));
    return name;
  }

  #writeDefinition(reference: RefShape, title: string): string[] {
    const { file, definitions } = this;
    const shape = resolveShape(reference, definitions);
    const body = this.#write(shape, title);
    if (!reachableKeys(shape, definitions).has(reference.key)) return body;
    return [`return ${file.use('descend')}(${file.check(`${title} level`, body)}, value, key, run);`];
  }

  #write(shape: Shape, hint: string): string[] {
    switch (shape.kind) {
      case 'object':
        return writeObject(this, shape, hint);
      case 'array':
        return writeArray(this, shape, hint);
      case 'tuple':
        return writeTuple(this, shape, hint);
      case 'union':
        return writeUnion(this, shape, hint);
      default:
        return writeScalar(this.file, shape, hint);
    }
  }
}
