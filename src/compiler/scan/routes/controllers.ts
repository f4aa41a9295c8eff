import { ts } from 'ts-morph';
import { routeCodes } from '../../diagnostics/route-codes.js';
import { didYouMean } from '../../diagnostics/suggest.js';
import { unwrap } from '../interpreter/expressions.js';
import type { Value } from '../interpreter/values.js';
import { declaredName, exportsOf } from '../project/exports.js';
import type { Reading } from './reading.js';

/** A class that handles routes. */
export interface Controller {
  readonly symbol: ts.Symbol;
  readonly name: string;
  /** Its public methods, inherited ones included. */
  readonly actions: ReadonlySet<string>;
}

const HIDDEN = ts.ModifierFlags.Private | ts.ModifierFlags.Protected;

/** Finds the class that a handler means, and reports when there is none. */
export class Controllers {
  readonly #described = new Map<ts.Node, Controller>();
  #exported: Map<string, Set<ts.ClassLikeDeclaration>> | undefined;

  constructor(private readonly reading: Reading) {}

  /** `value` is a class or a name, and `node` the expression that gave it. */
  resolve(value: Value, node: ts.Expression): Controller | undefined {
    if (value.kind === 'class') return this.#describe(value.node);
    if (value.kind === 'constant' && typeof value.value === 'string') return this.#named(value.value, node);
    this.#explainUnknown(unwrap(node));
    return undefined;
  }

  /** `Admin/UserController` is a `UserController` in a folder called `admin`, preferably `app/controllers/admin`. */
  #named(text: string, node: ts.Node): Controller | undefined {
    const { reading } = this;
    const folders = text.split(/[/\\]/).filter(Boolean);
    const name = folders.pop() ?? '';
    const fileOf = (declaration: ts.Node): string => reading.context.locate(declaration).file;
    const named = [...(this.#classes().get(name) ?? [])];
    const within = (place: readonly string[]): ts.ClassLikeDeclaration[] =>
      named.filter((one) => liesIn(fileOf(one), place));
    const conventional = within(['app', 'controllers', ...folders]);
    const found = conventional.length > 0 ? conventional : within(folders);
    const [only, ...others] = found;
    if (!only) reading.report(routeCodes.unknownController, node, text, this.#suggest(text));
    else if (others.length > 0) reading.report(routeCodes.ambiguousController, node, text, found.map(fileOf));
    else return this.#describe(only);
    return undefined;
  }

  #explainUnknown(node: ts.Expression): void {
    const { reading } = this;
    const { checker } = reading.context;
    const symbol = checker.getSymbolAtLocation(node);
    if (!ts.isIdentifier(node) || (symbol && reading.context.resolve(symbol).valueDeclaration)) {
      return reading.report(routeCodes.computedController, node);
    }
    const source = ts.findAncestor(symbol?.declarations?.[0], ts.isImportDeclaration);
    // A module that can't be found has been reported where it is imported.
    if (source && !checker.getSymbolAtLocation(source.moduleSpecifier)) return;
    reading.report(routeCodes.unknownController, node, node.text, this.#suggest(node.text));
  }

  #suggest(text: string): string {
    const name = text.replace(/^.*[/\\]/, '');
    const names = [...this.#classes().keys()];
    const meant = names.find((known) => known !== text && [name, `${name}Controller`].includes(known));
    return meant ? ` Did you mean '${meant}'?` : didYouMean(name, names);
  }

  #classes(): Map<string, Set<ts.ClassLikeDeclaration>> {
    if (this.#exported) return this.#exported;
    const { context } = this.reading;
    const classes = (this.#exported = new Map<string, Set<ts.ClassLikeDeclaration>>());
    for (const [exported, symbol] of context.appFiles.flatMap((file) => exportsOf(context, file))) {
      const node = symbol.valueDeclaration;
      if (!node || !ts.isClassLike(node)) continue;
      const name = exported === 'default' ? declaredName(symbol) : exported;
      classes.set(name, (classes.get(name) ?? new Set<ts.ClassLikeDeclaration>()).add(node));
    }
    return classes;
  }

  #describe(node: ts.ClassLikeDeclaration): Controller {
    const known = this.#described.get(node);
    if (known) return known;
    const { checker } = this.reading.context;
    const { symbol } = checker.getTypeAtLocation(node);
    const isAction = (member: ts.Symbol): boolean =>
      !member.declarations?.some((declaration) => ts.getCombinedModifierFlags(declaration) & HIDDEN) &&
      !/^__[#@]/.test(String(member.escapedName)) &&
      ((member.flags & ts.SymbolFlags.Method) !== 0 ||
        checker.getTypeOfSymbol(member).getCallSignatures().length > 0);
    const members = checker.getPropertiesOfType(checker.getDeclaredTypeOfSymbol(symbol));
    const actions = new Set(members.filter(isAction).map(({ name }) => name));
    const controller = { symbol, name: declaredName(symbol), actions };
    this.#described.set(node, controller);
    return controller;
  }
}

/** Whether a file's folder ends in `folders`, in whatever case and with or without dashes. */
function liesIn(file: string, folders: readonly string[]): boolean {
  const plain = (parts: readonly string[]): string =>
    `/${parts.join('/')}`.toLowerCase().replace(/[-_]/g, '');
  return folders.length === 0 || plain(file.split('/').slice(0, -1)).endsWith(plain(folders));
}
