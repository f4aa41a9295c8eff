import { ts } from 'ts-morph';
import type { Status } from '../../manifest/responses.js';
import type { ScanContext } from '../context.js';
import { membersOf } from '../shapes/reading.js';
import { typeAt } from './arguments.js';

/** The statuses that an expression may come to. */
export function statusesOf(context: ScanContext, node: ts.Node): Status[] {
  return statusesIn(typeAt(context, node));
}

/** The statuses that a type allows. */
export function statusesIn(type: ts.Type): Status[] {
  return membersOf(type.getNonNullableType()).map((member) =>
    member.isNumberLiteral() ? member.value : 'default',
  );
}

/** The statuses of an argument that is a status, or options with one. Nothing if it gives none. */
export function statusOption(context: ScanContext, node: ts.Expression | undefined): Status[] | undefined {
  if (!node) return undefined;
  const type = typeAt(context, node).getNonNullableType();
  if (type.flags & ts.TypeFlags.Never) return undefined;
  if (!(type.flags & ts.TypeFlags.Object)) return statusesIn(type);
  const status = type.getProperty('status');
  if (!status) return undefined;
  const written = writtenValue(status);
  return written ? statusesOf(context, written) : statusesIn(context.checker.getTypeOfSymbol(status));
}

/** The text that an expression always comes to. */
export function textOf({ checker }: ScanContext, node: ts.Node | undefined): string | undefined {
  const type = node && checker.getTypeAtLocation(node);
  return type?.isStringLiteral() ? type.value : undefined;
}

/** The media type in the value of a `Content-Type` header. */
export function mediaTypeOf(context: ScanContext, value: ts.Node | undefined): string | undefined {
  return textOf(context, value)?.replace(/;.*/s, '').trim().toLowerCase();
}

/** The media type that an object of headers sets. */
export function mediaTypeAmong(context: ScanContext, headers: ts.Node | undefined): string | undefined {
  const properties = headers ? context.checker.getTypeAtLocation(headers).getProperties() : [];
  const header = properties.find(({ name }) => name.toLowerCase() === 'content-type');
  return header && mediaTypeOf(context, writtenValue(header));
}

/** The type of a property is widened to `number` or `string`, but that of its initialiser is not. */
function writtenValue({ valueDeclaration: node }: ts.Symbol): ts.Expression | undefined {
  return node && ts.isPropertyAssignment(node) ? node.initializer : undefined;
}
