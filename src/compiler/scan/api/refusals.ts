import { ts } from 'ts-morph';
import type { ScanContext } from '../context.js';
import { isMethodCall } from '../wiring/bindings.js';
import { isInApp } from '../wiring/class-ref.js';

/** Methods that a controller or a form request inherits, and the status that each may throw. */
const THROWING = new Map([
  ['authorize', 403],
  ['model', 404],
]);

/** The statuses of Helix's methods that `code` calls on `this`, itself or through its class's other methods. */
export function refusalsIn(context: ScanContext, code: readonly ts.Node[]): number[] {
  const statuses = new Set<number>();
  const pending = new Set(code);
  const visit = (node: ts.Node): void => {
    if (isMethodCall(node) && node.expression.expression.kind === ts.SyntaxKind.ThisKeyword) {
      const method = context.checker.getSymbolAtLocation(node.expression.name);
      const status = THROWING.get(context.helixName(method) ?? '');
      if (status) statuses.add(status);
      for (const declaration of ownDeclarations(context, method)) pending.add(declaration);
    }
    node.forEachChild(visit);
  };
  pending.forEach(visit);
  return [...statuses];
}

/** A form request refuses with 403 if it has an `authorize` of its own. */
export function formRefusals(context: ScanContext, form: ts.Type): number[] {
  const [authorize = [], rules = []] = ['authorize', 'rules'].map((name) =>
    ownDeclarations(context, form.getProperty(name)),
  );
  return [
    ...(overrides(context, form, 'authorize') ? [403] : []),
    ...refusalsIn(context, [...authorize, ...rules]),
  ];
}

/** Whether a class has a member in place of the one that it would inherit from Helix. */
export function overrides(context: ScanContext, type: ts.Type, name: string): boolean {
  const member = type.getProperty(name);
  return member !== undefined && context.helixName(member) === undefined;
}

function ownDeclarations(context: ScanContext, symbol: ts.Symbol | undefined): ts.Node[] {
  return symbol?.declarations?.filter((node) => isInApp(context, node)) ?? [];
}
