// To tell what a closure sends, the checker has to resolve the call around it, which is slow. So in a file of many
// routes, the result is kept for as long as that route's statement, and all that is no route, have the same text.
import { ts } from 'ts-morph';
import type { SentResponse } from '../../manifest/responses.js';
import { perObject } from '../../per-object.js';
import type { ScanContext } from '../context.js';
import { DECLARING_METHODS } from '../routes/router-types.js';
import { scanResponses } from './scan-responses.js';

/** A file's text without the statements that declare routes, and the offset at which each was taken out. */
interface Outline {
  readonly text: string;
  readonly offsets: ReadonlyMap<ts.Node, number>;
}

interface Kept {
  outline?: Outline;
  readonly responses: Map<string, SentResponse[]>;
}

const outlineOf = perObject((file: ts.SourceFile): Outline => {
  const offsets = new Map<ts.Node, number>();
  let [text, done] = ['', 0];
  const visit = (node: ts.Node): void => {
    if (!ts.isExpressionStatement(node) || !declaresRoute(node.expression)) return node.forEachChild(visit);
    text += file.text.slice(done, node.pos);
    done = node.end;
    offsets.set(node, text.length);
  };
  visit(file);
  return { text: text + file.text.slice(done), offsets };
});

/** `scanResponses` for a closure that is written in the call that declares its route. */
export function closureResponses(
  context: ScanContext,
  closure: ts.Node,
  signature: ts.Signature,
): SentResponse[] {
  const file = closure.getSourceFile();
  const outline = outlineOf(file);
  const statement = ts.findAncestor(closure, ts.isStatement);
  if (!statement || !outline.offsets.has(statement)) return scanResponses(context, signature);

  const kept = context.cachedByImports(file, 'responses', (): Kept => ({ responses: new Map() }));
  if (kept.outline !== outline && kept.outline?.text !== outline.text) kept.responses.clear();
  kept.outline = outline;
  const key = `${outline.offsets.get(statement)} ${closure.pos - statement.pos} ${statement.getFullText(file)}`;
  const responses = kept.responses.get(key) ?? scanResponses(context, signature);
  kept.responses.set(key, responses);
  return responses;
}

function declaresRoute(node: ts.Node): boolean {
  if (!ts.isCallExpression(node) || !ts.isPropertyAccessExpression(node.expression)) return false;
  const { name, expression } = node.expression;
  return DECLARING_METHODS.has(name.text) || declaresRoute(expression);
}
