import { ts } from 'ts-morph';
import type { Shape } from '../../manifest/shape.js';
import type { ScanContext } from '../context.js';
import { isFunction } from './members.js';
import type { TagAudit } from './tag-audit.js';
import type { Trail, Trails } from './trails.js';

/** Where in the whole type the reading has got to. */
export interface Place {
  /** Such as `items.*.price`. */
  readonly path: string;
  /** The nearest node of the app, to report at. */
  readonly node: ts.Node | undefined;
  /** Whether a generic or a mapped type has changed the type that the tags here were written for. */
  readonly isDerived: boolean;
}

/** What the readers of objects and lists need of the reading that they are part of. */
export interface Reading {
  readonly context: ScanContext;
  /** Input is what a request may send. Output is what `JSON.stringify` makes of a value. */
  readonly isInput: boolean;
  readonly trails: Trails;
  readonly audit: TagAudit;
  read(type: ts.Type, trail: Trail, place: Place): Shape;
  /** Reports input that is not data. `what` says what it is. */
  refuse(place: Place, what: string): Shape;
}

/** The place of a whole type. `node` is where to report what belongs to no property. */
export function rootAt(node?: ts.Node): Place {
  return { path: '', node, isDerived: false };
}

/** The place of a property or an item. */
export function inside(place: Place, key: string | number): Place {
  return { ...place, path: place.path === '' ? String(key) : `${place.path}.${key}` };
}

/** The members of a union, or else the type alone. */
export function membersOf(type: ts.Type): readonly ts.Type[] {
  return type.isUnion() ? type.types : [type];
}

/** Whether a value of a type is left out of JSON. For input, only `undefined` may be. */
export function isAbsent({ isInput }: Reading, type: ts.Type): boolean {
  if (type.flags & ts.TypeFlags.VoidLike) return true;
  return !isInput && ((type.flags & ts.TypeFlags.ESSymbolLike) !== 0 || isFunction(type));
}
