import type { Class } from './keys.js';

/** Tells a class from a plain function: only a class has a `prototype` that can't be replaced. */
export function isClass(value: unknown): value is Class {
  return (
    typeof value === 'function' && Object.getOwnPropertyDescriptor(value, 'prototype')?.writable === false
  );
}
