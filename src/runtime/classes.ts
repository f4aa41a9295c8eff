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
