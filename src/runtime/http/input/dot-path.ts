/** Values by name, nested to any depth. */
export type Fields = Record<string, unknown>;

/** Whether a value is an object other than an array. */
export function isFields(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Sets a key as the object's own, even `__proto__`. */
export function setField(target: object, key: string, value: unknown): void {
  if (key !== '__proto__') (target as Fields)[key] = value;
  else Object.defineProperty(target, key, { value, enumerable: true, writable: true, configurable: true });
}

/** Whether data has a key. Inherited members and an array's `length` don't count. */
export function holds(data: unknown, key: string): data is Fields {
  return typeof data === 'object' && data !== null && Object.prototype.propertyIsEnumerable.call(data, key);
}

/** The value at a path such as `address.city` or `items.*.id`. A key that itself has dots is tried first. */
export function readPath(data: unknown, path: string, fallback?: unknown): unknown {
  const value = holds(data, path) ? data[path] : descend(data, path.split('.'));
  return value === undefined ? fallback : value;
}

function descend(data: unknown, keys: readonly string[]): unknown {
  let value = data;
  for (const [index, key] of keys.entries()) {
    if (holds(value, key)) value = value[key];
    else return key === '*' ? descendEach(value, keys.slice(index + 1)) : undefined;
  }
  return value;
}

function descendEach(data: unknown, keys: readonly string[]): unknown[] | undefined {
  if (typeof data !== 'object' || data === null) return undefined;
  const found = Object.values(data).map((item) => descend(item, keys));
  return (keys.includes('*') ? found.flat() : found).filter((item) => item !== undefined);
}

/** `data` with a value at a path. */
export function withPath(data: Fields, path: string, value: unknown): Fields {
  return new Draft(data).set(path, value).result;
}

/** Changes to nested data that leave the original as it is. Each object on the way is copied once. */
export class Draft {
  readonly result: Fields;
  readonly #copies = new Set<unknown>();

  constructor(data: object) {
    this.result = { ...data };
  }

  set(path: string, value: unknown): this {
    const keys = path.split('.');
    const last = keys.pop() ?? '';
    // A key with the same dots would hide the new value from `readPath`.
    if (keys.length > 0) delete this.result[path];
    const parent = keys.reduce(
      (object, key, index) => this.#own(object, key, keys[index + 1] ?? last),
      this.result,
    );
    setField(parent, last, value);
    return this;
  }

  /** Copies what `source` has at a path to the same place. */
  pick(source: Fields, path: string): this {
    if (holds(source, path)) setField(this.result, path, source[path]);
    else this.#pickFrom(source, this.result, path.split('.'));
    return this;
  }

  remove(path: string): this {
    delete this.result[path];
    this.#removeFrom(this.result, path.split('.'));
    return this;
  }

  #pickFrom(source: Fields, target: Fields, [key = '', ...rest]: readonly string[]): void {
    for (const name of matchingKeys(source, key)) {
      const value = source[name];
      if (rest.length === 0) setField(target, name, value);
      else if (descend(value, rest) !== undefined) {
        if (!holds(target, name)) setField(target, name, Array.isArray(value) && rest[0] === '*' ? [] : {});
        this.#pickFrom(value as Fields, this.#own(target, name), rest);
      }
    }
  }

  #removeFrom(parent: Fields, [key = '', ...rest]: readonly string[]): void {
    for (const name of matchingKeys(parent, key).reverse()) {
      if (rest.length > 0) {
        if (descend(parent[name], rest) !== undefined) this.#removeFrom(this.#own(parent, name), rest);
      } else if (Array.isArray(parent)) parent.splice(Number(name), 1);
      else delete parent[name];
    }
  }

  /** The object under a key, made safe to change. An array stays one unless it is to get a key that it can't hold. */
  #own(parent: Fields, key: string, nextKey?: string): Fields {
    const child = holds(parent, key) ? parent[key] : undefined;
    const staysArray =
      Array.isArray(child) &&
      (nextKey === undefined || holds(child, nextKey) || nextKey === `${child.length}`);
    if (this.#copies.has(child) && staysArray === Array.isArray(child)) return child as Fields;
    const copy = staysArray ? child.slice() : { ...(typeof child === 'object' ? child : undefined) };
    this.#copies.add(copy);
    setField(parent, key, copy);
    return copy;
  }
}

function matchingKeys(data: object, key: string): string[] {
  if (holds(data, key)) return [key];
  return key === '*' ? Object.keys(data) : [];
}
