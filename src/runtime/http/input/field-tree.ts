import type { HttpSettings } from '../settings.js';
import { overLimit } from '../body/refusals.js';
import { setField, type Fields } from './dot-path.js';

/** The settings that bound a form or a query. */
export type FieldLimits = Pick<HttpSettings, 'maxFields' | 'maxFormDepth'>;

const INDEX = /^(0|[1-9]\d{0,14})$/;

/** Everything that was sent under one name. */
class Branch {
  /** From `a=1&a=2` and from `a[]=1`. */
  readonly items: unknown[] = [];
  /** From `a[b]=1` and from `a[0]=1`. */
  readonly children = new Map<string, unknown>();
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
      branch = key === '' ? appendBranch(branch) : branchAt(branch, key);
      key = keys[depth] ?? '';
    }
    if (key === '' && branch !== this.#root) branch.items.push(value);
    else if (branch.children.has(key)) branchAt(branch, key).items.push(value);
    else branch.children.set(key, value);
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

function appendBranch(parent: Branch): Branch {
  const branch = new Branch();
  parent.items.push(branch);
  return branch;
}

function branchAt(parent: Branch, key: string): Branch {
  const existing = parent.children.get(key);
  if (existing instanceof Branch) return existing;
  const branch = new Branch();
  if (existing !== undefined) branch.items.push(existing);
  parent.children.set(key, branch);
  return branch;
}

function toValue(node: unknown): unknown {
  if (!(node instanceof Branch)) return node;
  const entries = [...node.children];
  if (!entries.every(([key]) => INDEX.test(key))) return toFields(node);
  entries.sort(([a], [b]) => Number(a) - Number(b));
  return [...entries.map(([, child]) => child), ...node.items].map(toValue);
}

function toFields({ children, items }: Branch): Fields {
  const fields: Fields = {};
  for (const [key, child] of children) setField(fields, key, toValue(child));
  let index = 0;
  for (const item of items) {
    while (children.has(`${index}`)) index++;
    fields[index++] = toValue(item);
  }
  return fields;
}
