import type { ts } from 'ts-morph';
import { relativeTo } from '../../cache/paths.js';
import type { SourceLocation } from '../../manifest/source.js';

/** The line and column of an offset into a file. */
export function locatePosition(root: string, file: ts.SourceFile, position: number): SourceLocation {
  const { line, character } = file.getLineAndCharacterOfPosition(position);
  return { file: relativeTo(root, file.fileName), line: line + 1, column: character + 1 };
}

/** Where a node starts. */
export function locateNode(root: string, node: ts.Node): SourceLocation {
  const file = node.getSourceFile();
  return locatePosition(root, file, node === file ? 0 : node.getStart(file));
}
