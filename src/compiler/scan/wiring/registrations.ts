import { ts } from 'ts-morph';
import type { Binding, Registry } from '../../manifest/wiring.js';
import type { ScanContext } from '../context.js';
import {
  callsHelix,
  isMethodCall,
  readBindings,
  readKeys,
  readTexts,
  registriesOf,
  type MethodCall,
} from './bindings.js';
import { classRef, extendsHelix, instanceTypeOf, symbolId } from './class-ref.js';
import type { Registrations } from './declared.js';
import { handsAppToPackage } from './handed-app.js';
import { mentionedClasses, type Mention } from './mentioned-classes.js';

const LIFETIMES: readonly Binding['lifetime'][] = ['singleton', 'scoped', 'transient', 'instance', 'alias'];

/** The methods that are handed middleware or listeners. */
const TAKE_HANDLERS = new Set([
  'middleware',
  'use',
  'aliasMiddleware',
  'addListener',
  'registerEventListeners',
]);

/** Code that the compiler does not read may register anything but the app's own classes. */
const OPEN_TO_PACKAGES: readonly Registry[] = ['keys', 'binders', 'middleware'];

/** Collects what the nodes of one file register with the application. */
export class RegistrationReader {
  readonly found: Registrations = {
    bindings: [],
    binders: [],
    middlewareAliases: [],
    uses: [],
    made: [],
    handBuilt: [],
    unread: [],
  };

  constructor(private readonly context: ScanContext) {}

  read(node: ts.Node): void {
    if (ts.isPropertyDeclaration(node)) this.#readPolicies(node);
    if (isMethodCall(node)) this.#readMethodCall(node);
    if (ts.isNewExpression(node)) this.#readNew(node);
    if (ts.isCallOrNewExpression(node) && handsAppToPackage(this.context, node))
      this.found.unread.push(...OPEN_TO_PACKAGES);
  }

  #readNew({ expression }: ts.NewExpression): void {
    const { context } = this;
    const symbol = context.checker.getSymbolAtLocation(expression);
    if (symbol) this.found.handBuilt.push(symbolId(context, context.resolve(symbol)));
  }

  #readMethodCall(call: MethodCall): void {
    const { context, found } = this;
    const method = call.expression.name.text;
    const [first] = call.arguments;
    const isHelix = (name: string): boolean => method === name && callsHelix(context, call);
    if (!first) return;

    if (TAKE_HANDLERS.has(method)) this.#readHandlerClasses(call);
    const lifetime = LIFETIMES.find(isHelix);
    if (lifetime) {
      const bindings = readBindings(context, call, lifetime);
      found.bindings.push(...bindings);
      if (bindings.length === 0) found.unread.push(...registriesOf(context, first));
    } else if (isHelix('bind')) {
      this.#readNames(first, found.binders, 'binders');
    } else if (isHelix('aliasMiddleware')) {
      this.#readNames(first, found.middlewareAliases, 'middleware');
    } else if (isHelix('make')) {
      found.made.push(...readKeys(context, first).filter((key) => typeof key !== 'string'));
    } else if (isHelix('register') && !this.#isOwnProvider(first)) {
      found.unread.push(...OPEN_TO_PACKAGES);
    }
  }

  #readNames(argument: ts.Node, names: string[], registry: Registry): void {
    const texts = readTexts(this.context, argument);
    if (texts) names.push(...texts);
    else this.found.unread.push(registry);
  }

  #readHandlerClasses(call: MethodCall): void {
    const { context } = this;
    const mentions = call.arguments
      .flatMap((argument) => mentionedClasses(context, argument))
      .filter(({ symbol }) => instanceTypeOf(context, symbol).getProperty('handle'));
    // The receiver comes last, as its type is costly in a long chain of calls.
    if (mentions.length > 0 && callsHelix(context, call)) this.#use(mentions);
  }

  #readPolicies({ name, initializer, parent }: ts.PropertyDeclaration): void {
    if (!initializer || !ts.isIdentifier(name) || !['policy', 'policies'].includes(name.text)) return;
    const { context } = this;
    if (!extendsHelix(context, context.checker.getTypeAtLocation(parent), 'Controller')) return;
    this.#use(mentionedClasses(context, initializer).filter(({ node }) => !isKeyOfPair(node)));
  }

  #use(mentions: readonly Mention[]): void {
    const { context } = this;
    for (const { symbol, node } of mentions) {
      this.found.uses.push({ class: classRef(context, symbol), source: context.locate(node) });
    }
  }

  #isOwnProvider(argument: ts.Expression): boolean {
    const providers = mentionedClasses(
      this.context,
      ts.isNewExpression(argument) ? argument.expression : argument,
    );
    return (
      providers.length > 0 && providers.every(({ symbol }) => classRef(this.context, symbol).origin === 'app')
    );
  }
}

/** Whether a node is the `Post` of `[[Post, PostPolicy]]`. */
function isKeyOfPair(node: ts.Node): boolean {
  const { parent } = node;
  return ts.isArrayLiteralExpression(parent) && parent.elements.length === 2 && parent.elements[0] === node;
}
