import { ts } from 'ts-morph';

/** Text to put in the place of a node. */
export type Edit = readonly [node: ts.Node, replacement: string];

/** Every node of a file, in the order of its text, the file first. */
export function nodesOf(fileName: string, text: string): ts.Node[] {
  const nodes: ts.Node[] = [];
  const visit = (node: ts.Node): void => {
    nodes.push(node);
    ts.forEachChild(node, visit);
  };
  visit(ts.createSourceFile(fileName, text, ts.ScriptTarget.Latest, true));
  return nodes;
}

/** Makes edits that are in order and do not overlap. Blanks fill them out, so that what follows does not move. */
export function editInPlace(text: string, edits: readonly Edit[]): string {
  let [result, done] = ['', 0];
  for (const [node, replacement] of edits) {
    const [first = '', ...rest] = node.getText().replace(/./g, ' ').split('\n');
    result += text.slice(done, node.getStart()) + [replacement.padEnd(first.length), ...rest].join('\n');
    done = node.end;
  }
  return result + text.slice(done);
}
