import { ts } from 'ts-morph';
import { MEDIA, type Status } from '../../manifest/responses.js';
import type { ScanContext } from '../context.js';
import { isBuiltIn } from '../shapes/origin.js';
import { membersOf } from '../shapes/reading.js';
import { extendsHelix, lineageOf } from '../wiring/class-ref.js';

/** A body that may be sent. It has a status only if that is not for the rest of the handler to choose. */
export interface Body {
  readonly status?: Status;
  readonly contentType?: string;
  /** The type of the data, if it is sent as JSON. */
  readonly data?: ts.Type;
  readonly isThrown?: true;
}

/** Whether a type is Helix's `Response`, or its facade. */
export function isResponse(context: ScanContext, type: ts.Type): boolean {
  return extendsHelix(context, context.checker.getApparentType(type.getNonNullableType()), 'Response');
}

/** What `await` makes of a type. Most have no `then`, which is far quicker to see than to ask the checker. */
export function awaited({ checker }: ScanContext, type: ts.Type): ts.Type {
  const mayBePromise = membersOf(type).some((member) => member.getProperty('then'));
  return (mayBePromise && checker.getAwaitedType(type)) || type;
}

/** Whether a type has no value but `undefined`. */
export function isNothing(type: ts.Type): boolean {
  return (type.flags & ts.TypeFlags.VoidLike) !== 0;
}

/** Whether a type is, or extends, one of JavaScript's own classes. */
export function extendsBuiltIn(context: ScanContext, type: ts.Type, name: string): boolean {
  return lineageOf(context, type).some((symbol) => symbol.name === name && isBuiltIn(symbol));
}

/** The bodies that `res.send` makes of a type. Responses and `undefined` give none. */
export function bodiesOf(context: ScanContext, type: ts.Type): Body[] {
  const members = membersOf(type).filter(
    (member) => !isNothing(member) && !(member.flags & ts.TypeFlags.Never) && !isResponse(context, member),
  );
  const special = members.map((member) => unlessJson(context, member));
  const data = members.filter((_, index) => special[index] === undefined);
  const bodies = special.flatMap((found) => found ?? []);
  if (data.length === 0) return bodies;
  const whole = data.length === membersOf(type).length ? type : unionOf(context.checker, data);
  return [{ contentType: MEDIA.json, data: whole }, ...bodies];
}

function unlessJson(context: ScanContext, type: ts.Type): Body[] | undefined {
  const parts = type.isIntersection() ? type.types : [type];
  if (parts.some(({ flags }) => flags & ts.TypeFlags.StringLike)) return [{ contentType: MEDIA.text }];
  if (type.getProperty('bodyUsed') && type.getProperty('redirected'))
    return [{ status: 'default', contentType: MEDIA.any }];
  if (extendsBuiltIn(context, type, 'Error')) return [];
  const isStream = type
    .getProperties()
    .some(({ escapedName }) => String(escapedName).startsWith('__@asyncIterator'));
  return isStream || extendsBuiltIn(context, type, 'Uint8Array') ? [{ contentType: MEDIA.bytes }] : undefined;
}

/** The checker has this method, but leaves it out of its declarations. */
function unionOf(checker: ts.TypeChecker, types: ts.Type[]): ts.Type {
  return (checker as ts.TypeChecker & { getUnionType(types: ts.Type[]): ts.Type }).getUnionType(types);
}

/** The body that `res.notFound` and its kin make of their argument. */
export function failureBody(context: ScanContext, type: ts.Type | undefined, status: number): Body {
  const isProblem = !type || membersOf(type).every((member) => makesProblem(context, member, status));
  return isProblem ? { contentType: MEDIA.problem } : { contentType: MEDIA.json, data: type };
}

function makesProblem(context: ScanContext, type: ts.Type, status: number): boolean {
  const { checker } = context;
  const { StringLike, VoidLike, Null, Any, Unknown } = ts.TypeFlags;
  if (type.flags & (StringLike | VoidLike | Null | Any | Unknown)) return true;
  if (extendsBuiltIn(context, type, 'Error')) return true;
  if (checker.isArrayLikeType(type) || type.getProperty('errors')) return false;
  const isText = (each: ts.Type | undefined): boolean =>
    each !== undefined && checker.isTypeAssignableTo(each, checker.getStringType());
  const fields = [
    ...type.getProperties().map((property) => checker.getTypeOfSymbol(property).getNonNullableType()),
    ...checker.getIndexInfosOfType(type).map((index) => index.type),
  ];
  const holdsMessages = (field: ts.Type): boolean =>
    isText(field) ? status === 422 : isText(field.getNumberIndexType());
  return fields.length > 0 && fields.every(holdsMessages);
}
