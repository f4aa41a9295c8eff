import type { HttpSettings } from '../settings.js';
import { overLimit } from '../body/refusals.js';
import { setField, type Fields } from './dot-path.js';

/** The settings that bound a form or a query. */
export type FieldLimits = Pick<HttpSettings, 'maxFields' | 'maxFormDepth'>;

const INDEX = /^(0|[1-9]\d{0,14})$/;

/** Everything that was sent under one name. A deep form has very many of these, so each part is made on demand. */
class Branch {
  /** From `a=1&a=2` and from `a[]=1`. */
  items: unknown[] | undefined;
  /** From `a[b]=1` and from `a[0]=1`. */
  children: Map<string, unknown> | undefined;

  append<T>(value: T): T {
    if (this.items) this.items.push(value);
    else this.items = [value];
    return value;
  }

  put(key: string, value: unknown): void {
    if (this.children?.has(key)) this.branchAt(key).append(value);
    else (this.children ??= new Map()).set(key, value);
  }

  branchAt(key: string): Branch {
    const existing = this.children?.get(key);
    if (existing instanceof Branch) return existing;
    const branch = new Branch();
    if (existing !== undefined) branch.append(existing);
    (this.children ??= new Map()).set(key, branch);
    return branch;
  }
}

/** Nests the fields of a form or a query by the brackets in their names. No value is ever dropped. */
export class FieldTree {
  readonly #root = new Branch();
  #count = 0;

  constructor(private readonly limits: FieldLimits) {}

  /** Adds a field that counts towards `maxFields`. */
  add(name: string, value: unknown): void {
    if (++this.#count > this.limits.maxFields) throw overLimit('maxFields', this.limits);
    this.place(name, value);
  }

  place(name: string, value: unknown): void {
    const keys = splitName(name, this.limits);
    let branch = this.#root;
    let key = keys[0] ?? '';
    for (let depth = 1; depth < keys.length; depth++) {
      branch = key === '' ? branch.append(new Branch()) : branch.branchAt(key);
      key = keys[depth] ?? '';
    }
    if (key === '' && branch !== this.#root) branch.append(value);
    else branch.put(key, value);
  }

  build(): Fields {
    return toFields(this.#root);
  }
}

/** `a[b][]` gives `a`, `b` and an empty key. A name whose brackets don't pair up is one plain key. */
function splitName(name: string, limits: FieldLimits): string[] {
  const open = name.indexOf('[');
  if (open < 1 || !name.endsWith(']')) return [name];
  const keys = name.slice(open + 1, -1).split('][', limits.maxFormDepth + 1);
  if (keys.length > limits.maxFormDepth) throw overLimit('maxFormDepth', limits);
  return keys.some((key) => key.includes('[') || key.includes(']')) ? [name] : [name.slice(0, open), ...keys];
}

function toValue(node: unknown): unknown {
  if (!(node instanceof Branch)) return node;
  const { children, items = [] } = node;
  if (!children) return items.map(toValue);
  for (const key of children.keys()) if (!INDEX.test(key)) return toFields(node);
  const indices = [...children.keys()].sort((a, b) => Number(a) - Number(b));
  return [...indices.map((index) => children.get(index)), ...items].map(toValue);
}

function toFields({ children, items = [] }: Branch): Fields {
  const fields: Fields = {};
  children?.forEach((child, key) => setField(fields, key, toValue(child)));
  let index = 0;
  for (const item of items) {
    while (children?.has(`${index}`)) index++;
    fields[index++] = toValue(item);
  }
  return fields;
}
