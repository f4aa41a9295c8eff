import { refTo, type Schema, type Schemas } from '../../openapi/schema.js';
import { schemaOf } from '../json-schema/to-json-schema.js';
import { compareText, reachableKeys } from '../manifest/shape-graph.js';
import type { DescribedType, Shape } from '../manifest/shape.js';
import { nameComponents, type Nameable } from './component-names.js';

interface Component extends Nameable {
  readonly shape: Shape;
  readonly owner: DescribedType;
  isSent: boolean;
}

/** The named types of all of an app's inputs and responses, as the shared schemas of one document. */
export class SharedSchemas {
  /** By the JSON Schema of each and of all that it refers to, so that equal input and output forms are one. */
  readonly #components = new Map<string, Component>();
  readonly #byKey = new Map<DescribedType, Map<string, Component>>();
  readonly #names: ReadonlyMap<Component, string>;

  /** The names do not depend on the order of the types. */
  constructor(received: readonly DescribedType[], sent: readonly DescribedType[]) {
    for (const type of new Set(received)) this.#add(type);
    for (const type of new Set(sent)) for (const component of this.#add(type)) component.isSent = true;
    const sorted = [...this.#components].sort(([a], [b]) => compareText(a, b));
    this.#names = nameComponents(sorted.map(([, component]) => component));
  }

  /** The schema of one of the types, or of a shape within it. */
  schemaOf(type: DescribedType, shape: Shape = type.shape): Schema {
    return schemaOf(shape, (key) => refTo(this.#names.get(this.#byKey.get(type)!.get(key)!)!).$ref);
  }

  /** Every shared schema, by name. */
  all(): Schemas {
    return Object.fromEntries(
      [...this.#names].map(([{ owner, shape }, name]) => [name, this.schemaOf(owner, shape)]),
    );
  }

  #add(owner: DescribedType): Iterable<Component> {
    const { definitions } = owner;
    const texts = new Map(
      Object.entries(definitions).map(([key, shape]) => [key, key + JSON.stringify(schemaOf(shape, String))]),
    );
    const components = new Map<string, Component>();
    for (const [key, shape] of Object.entries(definitions)) {
      const closure = [...reachableKeys({ kind: 'ref', key }, definitions)].map((each) => texts.get(each));
      const identity = closure.join().replace(key, key.replace(/~\d+$/, ''));
      const file = key.slice(0, key.lastIndexOf('#'));
      const fresh = { title: shape.title || 'Recursive', file, shape, owner, isSent: false };
      if (!this.#components.has(identity)) this.#components.set(identity, fresh);
      components.set(key, this.#components.get(identity)!);
    }
    this.#byKey.set(owner, components);
    return components.values();
  }
}
