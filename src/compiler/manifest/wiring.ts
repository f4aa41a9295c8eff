import type { SentResponse } from './responses.js';
import type { DescribedType } from './shape.js';
import type { ExportRef, SourceLocation } from './source.js';

/** A class, told apart from any other of the same name. */
export interface ClassRef {
  readonly id: string;
  readonly name: string;
  readonly origin: 'app' | 'package' | 'helix';
  /** Missing when generated code cannot import it. */
  readonly export: ExportRef | undefined;
  readonly isAbstract: boolean;
  /** Whether its constructor is private or protected. */
  readonly isSealed: boolean;
  /** Whether it has a static `findForRoute`. */
  readonly isModel: boolean;
}

/** What the container knows a service by. */
export type ServiceKey = string | ClassRef;

/** The kinds of value that route text converts to, in the order in which a union tries them. */
export const SCALAR_TYPES = ['int', 'number', 'bigint', 'boolean', 'string'] as const;
export type ScalarType = (typeof SCALAR_TYPES)[number];

/** The values that a route parameter may have: one of `choices`, or else any of `types`. */
export interface Conversion {
  readonly choices: readonly (string | number | boolean)[];
  readonly types: readonly ScalarType[];
}

/** What stands in for a route parameter that the URL leaves out, if the handler can do without it. */
export type Absent = 'undefined' | 'null' | undefined;

/** Input from the client, with the type that it is checked against. */
export type InputArgument =
  | { readonly kind: 'body'; readonly type: DescribedType; readonly isOptional?: boolean }
  | { readonly kind: 'query'; readonly type: DescribedType }
  | { readonly kind: 'form-request'; readonly class: ClassRef; readonly type: DescribedType };

/** What a parameter receives. `nothing` leaves an optional parameter to its default. */
export type Argument =
  | { readonly kind: 'request' | 'response' | 'application' | 'params' | 'nothing' }
  | {
      readonly kind: 'route-value';
      readonly param: string;
      readonly absent: Absent;
      readonly conversion: Conversion;
    }
  | { readonly kind: 'model'; readonly param: string; readonly absent: Absent; readonly class?: ClassRef }
  | { readonly kind: 'service'; readonly key: ServiceKey; readonly ifBound?: boolean }
  | InputArgument;

/** A parameter of a handler or of a constructor. */
export interface Parameter {
  /** Empty for one that is destructured. */
  readonly name: string;
  readonly source: SourceLocation;
  readonly argument: Argument;
  /** Whether generated code can give the argument the declared type. It cannot name an enum or a brand. */
  readonly isNameable: boolean;
}

/**
 * What holds for a handler whichever route leads to it. More of the kind, such as its documentation,
 * belongs here and is read in `scan/wiring/signatures.ts`.
 */
export interface HandlerFacts {
  readonly source: SourceLocation;
  readonly isOverloaded: boolean;
  /** What it is seen to send, in order of status. The errors of its dispatch function are not among them. */
  readonly responses: readonly SentResponse[];
}

/** A handler with its arguments. One that gets different arguments on different routes is listed for each. */
export type Handler = HandlerFacts & {
  /** The `routeKey` of each of its routes whose path is known. */
  readonly routes: readonly string[];
  readonly parameters: readonly Parameter[];
} & (
    | { readonly kind: 'closure' }
    | { readonly kind: 'action'; readonly controller: ClassRef; readonly method: string }
  );

/** How to build a class of the app. */
export interface Factory {
  readonly class: ClassRef;
  readonly perRequest: boolean;
  readonly parameters: readonly Parameter[];
}

/** A call that tells the container about a key. */
export interface Binding {
  readonly key: ServiceKey;
  readonly lifetime: 'singleton' | 'scoped' | 'transient' | 'instance' | 'alias';
  /** The class to build, or the key that an alias stands for. Missing for an instance or a function. */
  readonly target: ServiceKey | undefined;
  /** Set when one call binds several keys to several targets, so that this pair may not be among them. */
  readonly isGuess: boolean;
  /** What its factory function is seen to ask for. */
  readonly makes: readonly ServiceKey[];
  readonly source: SourceLocation;
}

/** Something that has to be registered, though no registration of it was found. */
export type Unproven = {
  /** Who needs it, from the outermost user inwards. */
  readonly chain: readonly string[];
  readonly source: SourceLocation;
} & (
  | { readonly kind: 'service'; readonly key: ServiceKey }
  | { readonly kind: 'binder'; readonly param: string; readonly typeText: string }
);

/** The kinds of registration whose key may be computed, or made by a package, and so escape the compiler. */
export type Registry = 'keys' | 'classes' | 'binders' | 'middleware';

/** An export of `app/middleware/`. */
export interface NamedMiddleware {
  readonly name: string;
  readonly export: ExportRef;
}

/** All that the dispatcher is written from. */
export interface WiringManifest {
  readonly handlers: readonly Handler[];
  /** For each site that was scanned, the index of its handler. */
  readonly siteHandlers: readonly number[];
  /** The classes that `'Name@method'` handlers mean. */
  readonly controllerAliases: readonly { readonly alias: string; readonly class: ClassRef }[];
  readonly factories: readonly Factory[];
  readonly bindings: readonly Binding[];
  /** The route parameters given to `bind`. */
  readonly binders: readonly string[];
  readonly unproven: readonly Unproven[];
  readonly unread: readonly Registry[];
  readonly policies: readonly { readonly controller: ClassRef; readonly policy: ClassRef }[];
  readonly middleware: readonly NamedMiddleware[];
  /** From `app/middleware/` and from calls of `aliasMiddleware`. */
  readonly middlewareNames: readonly string[];
  readonly middlewareNamesComplete: boolean;
}

/** The string keys that every application binds, by the name of their type. */
export const STANDARD_SERVICES: ReadonlyMap<string, string> = new Map([
  ['Config', 'config'],
  ['Logger', 'logger'],
  ['EventDispatcher', 'event_dispatcher'],
  ['HookManager', 'hook_manager'],
  ['ExtensionManager', 'extension_manager'],
]);

/** What a closure is called with when it has no dispatch function. */
export const PLAIN_ARGUMENTS = ['request', 'response', 'params'] as const;

/** Whether `(req, res, params)` is all that these parameters ask for. */
export function isPlain(parameters: readonly Parameter[]): boolean {
  return parameters.every(({ argument }, index) => argument.kind === (PLAIN_ARGUMENTS[index] ?? 'nothing'));
}

/** Text that is equal for equal keys only. */
export function keyId(key: ServiceKey): string {
  return typeof key === 'string' ? `key:${key}` : key.id;
}

/** A key as messages show it. */
export function keyLabel(key: ServiceKey): string {
  return typeof key === 'string' ? `'${key}'` : key.name;
}
