import { ts } from 'ts-morph';
import type { ScanContext } from '../context.js';
import { readClass } from './classes.js';
import type { DeclaredClass, Registrations } from './declared.js';
import { readMiddlewareExports, type MiddlewareExport } from './middleware-exports.js';
import { RegistrationReader } from './registrations.js';
import { reportUnawaitedAuthorize } from './unawaited-authorize.js';

/** All that one file adds to the wiring, but for its handlers. */
export interface DeclaredFile extends Registrations {
  readonly classes: readonly DeclaredClass[];
  readonly middleware: readonly MiddlewareExport[];
}

function walk(context: ScanContext, file: ts.SourceFile): DeclaredFile {
  const registrations = new RegistrationReader(context);
  const classes: DeclaredClass[] = [];
  const visit = (node: ts.Node): void => {
    if (ts.isClassLike(node)) {
      const symbol = context.checker.getTypeAtLocation(node).getSymbol();
      if (symbol) classes.push(readClass(context, symbol, node.name ?? node));
    }
    registrations.read(node);
    reportUnawaitedAuthorize(context, node);
    node.forEachChild(visit);
  };
  visit(file);
  const namesMiddleware = context.locate(file).file.startsWith('app/middleware/');
  return {
    ...registrations.found,
    classes,
    middleware: namesMiddleware ? readMiddlewareExports(context, file) : [],
  };
}

/** Reads a file, or reuses that while it and what it imports are unchanged. */
export function readFile(context: ScanContext, file: ts.SourceFile): DeclaredFile {
  return context.cached(file, 'wiring', () => walk(context, file));
}
