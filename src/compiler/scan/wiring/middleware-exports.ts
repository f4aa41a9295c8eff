import { ts } from 'ts-morph';
import { diagnostic } from '../../diagnostics/diagnostic.js';
import { handlerCodes } from '../../diagnostics/handler-codes.js';
import type { SourceLocation } from '../../manifest/source.js';
import type { ClassRef, NamedMiddleware } from '../../manifest/wiring.js';
import type { ScanContext } from '../context.js';
import { exportsOf } from '../project/exports.js';
import { membersOf } from '../shapes/reading.js';
import { classRef, constructedBy, instanceTypeOf, nameOf, symbolId } from './class-ref.js';
import { helixMeaning } from './meaning.js';

/** Middleware that a file of `app/middleware/` exports. */
export interface MiddlewareExport extends NamedMiddleware {
  readonly id: string;
  readonly source: SourceLocation;
  readonly class: ClassRef | undefined;
}

/** `ApiKeyMiddleware`, `APIKeyMiddleware` and `apiKey` all give `api-key`. */
function middlewareName(exported: string): string {
  return exported
    .replace(/(?<=.)_?middleware$/i, '')
    .replace(/(?<=[\p{Ll}\d])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})|_+/gu, '-')
    .toLowerCase();
}

/** Tells middleware from the helpers beside it, such as `currentUser(req)` or `requireRole(role)`. */
function isMiddlewareFunction(context: ScanContext, signature: ts.Signature, name: string): boolean {
  const fits = (position: number, kind: string): boolean => {
    const parameter = signature.parameters[position];
    const type = parameter && context.checker.getTypeOfSymbol(parameter);
    if (!type || type.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown)) return true;
    return helixMeaning(context, type)?.kind === kind;
  };
  const givesFunction = (): boolean => signature.getReturnType().getCallSignatures().length > 0;
  const looksIt = signature.parameters.length >= 2 || (/middleware$/i.test(name) && !givesFunction());
  return looksIt && fits(0, 'request') && fits(1, 'response');
}

function isMiddleware(context: ScanContext, type: ts.Type, name: string): boolean {
  const classSymbol = constructedBy(type);
  if (classSymbol) return instanceTypeOf(context, classSymbol).getProperty('handle') !== undefined;
  const [signature] = type.getCallSignatures();
  return signature
    ? isMiddlewareFunction(context, signature, name)
    : type.getProperty('handle') !== undefined;
}

/** The middleware among the exports of a file. */
export function readMiddlewareExports(context: ScanContext, file: ts.SourceFile): MiddlewareExport[] {
  const from = context.locate(file).file;
  return exportsOf(context, file).flatMap(([exported, symbol]) => {
    const declaration = symbol.valueDeclaration;
    if (!declaration) return [];
    const name = exported === 'default' ? nameOf(symbol) : exported;
    const type = context.checker.getTypeOfSymbol(symbol);
    const classSymbol = constructedBy(type);
    const ref = classSymbol && classRef(context, classSymbol);
    if (ref?.isAbstract || !membersOf(type).some((member) => isMiddleware(context, member, name))) return [];
    return {
      id: symbolId(context, symbol),
      name: middlewareName(name),
      export: { from, isPackage: false, exported, name },
      source: context.locate(ts.getNameOfDeclaration(declaration) ?? declaration),
      class: ref,
    };
  });
}

/** Keeps one export for each name. A barrel may repeat an export, but two of them may not share a name. */
export function distinctMiddleware(
  context: ScanContext,
  exports: readonly MiddlewareExport[],
): MiddlewareExport[] {
  const byName = new Map<string, MiddlewareExport>();
  for (const entry of exports) {
    const first = byName.get(entry.name);
    if (!first) {
      byName.set(entry.name, entry);
    } else if (first.id !== entry.id) {
      const other = `${first.export.name} in ${first.source.file}`;
      context.report(diagnostic(handlerCodes.middlewareClash, entry.source, entry.name, other));
    }
  }
  return [...byName.values()];
}
