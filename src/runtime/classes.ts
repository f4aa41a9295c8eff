import type { AbstractClass, Class } from './keys.js';

/** Tells a class from a plain function: only a class has a `prototype` that can't be replaced. */
export function isClass(value: unknown): value is Class {
  return (
    typeof value === 'function' && Object.getOwnPropertyDescriptor(value, 'prototype')?.writable === false
  );
}

/** A class and then its parents; nothing for any other value. */
export function classLineage(type: unknown): AbstractClass[] {
  if (typeof type !== 'function' || type === Function.prototype) return [];
  return [type as AbstractClass, ...classLineage(Object.getPrototypeOf(type))];
}

/** Whether `new` needs no arguments. A class that inherits its constructor has a `length` of 0 whatever that takes. */
export function needsNoArguments(type: AbstractClass): boolean {
  const hasConstructor = (own: AbstractClass): boolean =>
    own.length > 0 || /\bconstructor\s*\(/.test(Function.prototype.toString.call(own));
  // Node's own bases, such as EventEmitter, are plain functions whose parameters are optional.
  const builder = classLineage(type).find((own) => (own === type || isClass(own)) && hasConstructor(own));
  return !builder?.length;
}
