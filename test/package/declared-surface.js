// Writes out what a package's entry points export, from their declarations.
import path from 'node:path';
import ts from 'typescript';
import { project } from '../support/apps.js';

const DIST = path.join(project, 'dist');
const printer = ts.createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed });

const isOurs = (node) => path.resolve(node.getSourceFile().fileName).startsWith(DIST + path.sep);
const isTopLevel = (node) => ts.isSourceFile(node.parent) || ts.isVariableDeclaration(node);
const hasMembers = (node) => ts.isClassDeclaration(node) || ts.isInterfaceDeclaration(node);
const byName = (a, b) => (a.name < b.name ? -1 : Number(a.name > b.name));

const isPrivate = (member) =>
  member.name?.kind === ts.SyntaxKind.PrivateIdentifier ||
  (member.name && ts.getCombinedModifierFlags(member) & ts.ModifierFlags.Private);

/** A declaration's text, without what depends on where it is kept. */
const print = (node) =>
  printer
    .printNode(ts.EmitHint.Unspecified, node, node.getSourceFile())
    .replace(/^(export )?(declare )?/, '')
    .replace(/import\(["']\.[^)]*\)\./g, '');

/** One section for each entry (a title and its file), and one for the types that they name without exporting. */
export function declaredSurface(program, entries) {
  const checker = program.getTypeChecker();
  const resolve = (symbol) =>
    symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  const exportsOf = (file) =>
    checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file))).map(resolve);
  const exported = new Set(Object.values(entries).flatMap(exportsOf));
  const unexported = new Set();

  function hiddenSymbolAt(node) {
    const found = checker.getSymbolAtLocation(node);
    const symbol = found && resolve(found);
    const isHidden = symbol?.declarations?.some((each) => each.parent && isOurs(each) && isTopLevel(each));
    return isHidden && !exported.has(symbol) ? symbol : undefined;
  }

  function noteNames(node) {
    const symbol = ts.isIdentifier(node) && hiddenSymbolAt(node);
    if (symbol) unexported.add(symbol);
    node.forEachChild(noteNames);
  }

  function textOf(node) {
    noteNames(node);
    return print(node);
  }

  /** To a user, the members of a base that is not exported are the heir's own. */
  function flatten(node) {
    const flat = { bases: [], members: node.members.filter((member) => !isPrivate(member)) };
    const clause = node.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword);
    for (const base of clause?.types ?? []) {
      const hidden = hiddenSymbolAt(base.expression)?.declarations.find(hasMembers);
      const inherited = hidden ? flatten(hidden) : { bases: [base], members: [] };
      const own = new Set(flat.members.map(nameOf));
      flat.bases.push(...inherited.bases);
      flat.members.push(...inherited.members.filter((member) => !own.has(nameOf(member))));
    }
    return flat;
  }

  function describe(node) {
    if (ts.isVariableDeclaration(node)) return `const ${textOf(node)};`;
    if (!hasMembers(node)) return textOf(node);
    const { bases, members } = flatten(node);
    const [kind] = /^[a-z ]*(class|interface)/.exec(print(node));
    const generics = node.typeParameters ? `<${node.typeParameters.map(textOf).join(', ')}>` : '';
    const heritage = bases.length > 0 ? ` extends ${bases.map(textOf).join(', ')}` : '';
    const lines = members
      .map((member) => ({ name: nameOf(member), text: textOf(member).replace(/^/gm, '    ') }))
      .sort(byName);
    return [`${kind} ${node.name.text}${generics}${heritage} {`, ...lines.map(({ text }) => text), '}'].join(
      '\n',
    );
  }

  /** `symbols` may grow while it is read. */
  function section(title, symbols) {
    const items = [];
    for (const { name, declarations } of symbols)
      items.push({ name, text: declarations.map(describe).join('\n') });
    return [`== ${title}`, ...items.sort(byName).map(({ text }) => text)].join('\n\n');
  }

  const sections = Object.entries(entries).map(([title, file]) => section(title, exportsOf(file)));
  return [...sections, section('Named above, but not exported', unexported)].join('\n\n');
}

function nameOf(member) {
  const isStatic = ts.getCombinedModifierFlags(member) & ts.ModifierFlags.Static;
  return `${isStatic ? 'static ' : ''}${member.name?.getText() ?? ''}`;
}
