import { ts } from 'ts-morph';

/** As long as `import.meta`, so that no column moves when it takes its place. */
const META = '__helixMeta';
const COMMONJS_PATHS = { __dirname: 'dirname', __filename: 'filename' };

/**
 * Makes `import.meta`, `__dirname` and `__filename` in a file independent of the bundle that it ends up in.
 * `meta` is an expression for what `import.meta` should be. No line moves, so source maps stay true.
 */
export function pinModulePaths(fileName: string, text: string, meta: string): string {
  if (!/import\s*\.\s*meta|__dirname|__filename/.test(text)) return text;
  const file = ts.createSourceFile(fileName, text, ts.ScriptTarget.Latest, true);
  const declared = new Set<string>();
  const used = new Set<string>();
  let result = text.replace(/^#!/, '//');
  const visit = (node: ts.Node): void => {
    if (ts.isMetaProperty(node) && node.keywordToken === ts.SyntaxKind.ImportKeyword) {
      const blanks = node.getText().replace(/\S/g, '');
      result =
        result.slice(0, node.getStart()) + (META + blanks).padEnd(node.getWidth()) + result.slice(node.end);
    } else if (ts.isIdentifier(node)) {
      (isDeclaredAtTop(node) ? declared : used).add(node.text);
    }
    ts.forEachChild(node, visit);
  };
  visit(file);
  const paths = Object.entries(COMMONJS_PATHS)
    .filter(([name]) => used.has(name) && !declared.has(name))
    .map(([name, key]) => `, ${name} = ${META}.${key}`);
  return `const ${META} = ${meta}${paths.join('')}; ${result}`;
}

function isDeclaredAtTop(name: ts.Identifier): boolean {
  const { parent } = name;
  if (ts.isImportSpecifier(parent) || ts.isImportClause(parent)) return parent.name === name;
  if (!ts.isVariableDeclaration(parent) && !ts.isBindingElement(parent)) return false;
  const isAmbient = ts.getCombinedModifierFlags(parent) & ts.ModifierFlags.Ambient;
  return parent.name === name && !isAmbient && !ts.findAncestor(parent, ts.isFunctionLike);
}
