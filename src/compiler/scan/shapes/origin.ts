import type { ts } from 'ts-morph';
import type { ScanContext } from '../context.js';

const STANDARD_LIBRARY = /(?:^|\/)lib\.(?:es|dom|webworker|decorators)[\w.]*\.d\.ts$/;

/** Whether TypeScript's own library declares a symbol. */
export function isBuiltIn(symbol: ts.Symbol | undefined): boolean {
  return symbol?.declarations?.some((node) => STANDARD_LIBRARY.test(node.getSourceFile().fileName)) ?? false;
}

/** Whether a node is in code that the app's author cannot edit. */
export function isInPackage({ program }: ScanContext, node: ts.Node): boolean {
  const file = node.getSourceFile();
  return (
    program.isSourceFileFromExternalLibrary(file) ||
    STANDARD_LIBRARY.test(file.fileName) ||
    (file.isDeclarationFile && file.fileName.includes('/node_modules/'))
  );
}

/** The file of a node, in words that do not depend on where the app or its packages are installed. */
export function fileLabel(context: ScanContext, node: ts.Node): string {
  if (!isInPackage(context, node)) return context.locate(node).file;
  return node.getSourceFile().fileName.replace(/^.*\//, '');
}

/** A text that sorts nodes by file, and then by their place in it. */
export function positionLabel(context: ScanContext, node: ts.Node | undefined): string {
  return node ? `${fileLabel(context, node)}:${String(node.pos).padStart(9)}` : '';
}
