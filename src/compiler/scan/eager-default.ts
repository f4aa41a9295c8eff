import { ts } from 'ts-morph';
import { nodesOf } from './syntax-edits.js';

/**
 * Puts a file's default function in parentheses, which tells V8 to compile it with the file rather than at its
 * first call. A function that the file itself refers to stays a declaration.
 */
export function withEagerDefault(fileName: string, text: string): string {
  const nodes = nodesOf(fileName, text);
  const [found, overload] = nodes.filter(ts.isFunctionDeclaration).filter((node) => defaultKeyword(node));
  if (!found || overload) return text;
  const { name, end } = found;
  if (nodes.some((node) => node !== name && ts.isIdentifier(node) && node.text === name?.text)) return text;
  const start = defaultKeyword(found)!.end;
  return `${text.slice(0, start)}(${text.slice(start, end).replace(/^ /, '')});${text.slice(end)}`;
}

function defaultKeyword({ modifiers }: ts.FunctionDeclaration): ts.Node | undefined {
  return modifiers?.find(({ kind }) => kind === ts.SyntaxKind.DefaultKeyword);
}
