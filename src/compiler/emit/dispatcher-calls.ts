import type { Argument, Parameter } from '../manifest/wiring.js';
import { indent, LINE_WIDTH } from './code.js';
import { fitted, type DispatcherScope } from './dispatcher-scope.js';

/** `open`, the items and `close` on one line, or with a line for each item if that would be too long. */
export function listLines(open: string, items: readonly string[], close: string, depth: number): string[] {
  const line = `${open}${items.join(', ')}${close}`;
  if (items.length === 0 || depth * 2 + line.length <= LINE_WIDTH) return [line];
  return [open, ...indent(items.map((item) => `${item},`)), close];
}

/** Asks `resolver`, the variable that holds a request or a factory's services, for a service. */
export function makeCall(scope: DispatcherScope, resolver: string, argument: Argument): string {
  if (argument.kind === 'application') return `${resolver}.make(${scope.helix('Application')})`;
  if (argument.kind === 'request') return `${resolver}.make(${scope.helix('Request')})`;
  if (argument.kind === 'response') return `${resolver}.make(${scope.helix('Response')})`;
  if (argument.kind !== 'service') return 'undefined';
  const key = scope.key(argument.key);
  return argument.ifBound
    ? `${scope.internal('makeIfBound')}(${resolver}, ${key})`
    : `${resolver}.make(${key})`;
}

/** Whether the expression for an argument has a type that its parameter accepts. */
function fits({ argument, isNameable }: Parameter): boolean {
  switch (argument.kind) {
    case 'nothing':
    case 'model':
    case 'body':
    case 'query':
      return true;
    case 'params':
      return false;
    case 'service':
      return isNameable && typeof argument.key !== 'string' && !argument.key.isSealed;
    default:
      return isNameable;
  }
}

/** An expression as the argument of a typed method or constructor. */
export function asArgument(expression: string, parameter: Parameter): string {
  return fitted(expression, fits(parameter));
}
