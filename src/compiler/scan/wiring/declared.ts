// What the source declares, as plain data that depends on no route and no binding, so that it can be cached.
import type { SourceLocation } from '../../manifest/source.js';
import type {
  Absent,
  Binding,
  ClassRef,
  Conversion,
  HandlerFacts,
  InputArgument,
  Registry,
} from '../../manifest/wiring.js';

/** An interface, or an alias of an object type, with its type arguments. */
export interface Contract {
  readonly id: string;
  /** `undefined` stands for a type parameter of the implementing class, which fits any argument. */
  readonly typeArguments: readonly (string | undefined)[];
}

/** What a parameter's type says. */
export type Meaning =
  | { readonly kind: 'request' | 'response' | 'application' | 'params' }
  | { readonly kind: 'scalar'; readonly conversion: Conversion }
  | { readonly kind: 'key'; readonly key: string }
  | { readonly kind: 'class'; readonly class: ClassRef }
  | { readonly kind: 'contract'; readonly contract: Contract }
  | InputArgument
  /** A name in the annotation that leads nowhere, or to a global in place of Helix's type. */
  | { readonly kind: 'unresolved' | 'global'; readonly name: string; readonly source: SourceLocation }
  /** `misplaced-input` is a body, query or form request asked for by a constructor. */
  | { readonly kind: 'untyped' | 'misplaced-input' | 'other' };

export interface DeclaredParameter {
  /** Empty for one that is destructured. */
  readonly name: string;
  readonly source: SourceLocation;
  readonly typeText: string;
  readonly meaning: Meaning;
  readonly absent: Absent;
  readonly isNameable: boolean;
}

export interface DeclaredHandler {
  readonly facts: HandlerFacts;
  readonly parameters: readonly DeclaredParameter[];
}

/** `data` is an error, an event, a model or the like: made by the app's own code, with values of its own. */
export type Role = 'controller' | 'form-request' | 'provider' | 'data' | 'service';

export interface DeclaredClass {
  readonly class: ClassRef;
  readonly source: SourceLocation;
  readonly role: Role;
  readonly parameters: readonly DeclaredParameter[];
  readonly contracts: readonly Contract[];
}

/** A place that hands a class to Helix to be built. */
export interface ClassUse {
  readonly class: ClassRef;
  readonly source: SourceLocation;
}

/** What one file registers with the application. */
export interface Registrations {
  readonly bindings: Binding[];
  /** The route parameters given to `bind`. */
  readonly binders: string[];
  readonly middlewareAliases: string[];
  /** Middleware, listeners and policies. */
  readonly uses: ClassUse[];
  /** The classes given to `make`. */
  readonly made: ClassRef[];
  /** The ids of the classes that the file itself calls `new` on. */
  readonly handBuilt: string[];
  readonly unread: Registry[];
}
