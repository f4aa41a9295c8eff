import type { RouteTable } from '../routing/table.js';
import type { Application } from './application.js';
import type { Request } from './http/request.js';
import type { Response } from './http/response.js';
import type { AbstractClass, Class, Key, Resolver } from './keys.js';
import type { CompiledApi } from './openapi/load-api.js';
import type { Middleware } from './pipeline/middleware.js';
import type { ProviderClass } from './providers/service-provider.js';

/** A route's closure, as the dispatcher sees it. */
export type Closure = (...args: unknown[]) => unknown;

/** Gathers a handler's arguments, calls it, and returns what it returned. Only a closure needs `handler`. */
export type Dispatch = (req: Request, res: Response, handler: Closure) => unknown;

/** The dispatch function of a controller's method. */
export interface CompiledAction {
  readonly controller: Class;
  readonly method: string;
  /** The route parameters it reads by name. A route gets the entry that needs the most of those it has. */
  readonly needs?: readonly string[];
  readonly dispatch: Dispatch;
}

/** Builds one class of the app. */
export interface CompiledFactory {
  readonly class: Class;
  /** `make(Request)`, `make(Response)` and `make(Application)` work too. */
  readonly create: (services: Resolver) => unknown;
  /** Set for controllers and form requests. */
  readonly perRequest?: boolean;
}

/** What the compiler could not prove to be registered, and the boot must. `by` says who needs it. */
export type Requirement =
  { readonly service: Key; readonly by: string } | { readonly binder: string; readonly by: string };

/** What `.helix/dispatcher.ts` exports. */
export interface Wiring {
  readonly actions: readonly CompiledAction[];
  /** By `routeKey`. A closure with no entry is called with `(req, res, params)`. */
  readonly closures: Readonly<Record<string, Dispatch>>;
  /** The classes that `'Name@method'` handlers mean, by the text before the `@`. */
  readonly controllers: Readonly<Record<string, Class>>;
  readonly factories: readonly CompiledFactory[];
  /** What `app/middleware/` exports, by name. */
  readonly middleware: Readonly<Record<string, Middleware>>;
  /** Each controller with the policy that its name implies. */
  readonly policies: readonly (readonly [controller: AbstractClass, policy: Class])[];
  readonly requires: readonly Requirement[];
}

/** A package that the compiler found to be an extension. */
export interface CompiledExtension {
  readonly name: string;
  readonly version: string;
  /** False when the app opted out; its providers are then not imported. */
  readonly enabled: boolean;
  /** The namespace of each provider module. Every `ServiceProvider` that one exports is registered. */
  readonly modules: readonly object[];
  readonly aliases: Readonly<Record<string, string>>;
}

/** What `.helix/app.ts` hands to the runtime. */
export interface CompiledApp {
  /** The app's folder, as an absolute path. */
  readonly root: string;
  /** The default export of each file in `config/`, by its base name. */
  readonly config: Readonly<Record<string, unknown>>;
  readonly routeFiles: readonly ((app: Application) => unknown)[];
  readonly providers: readonly ProviderClass[];
  readonly extensions: readonly CompiledExtension[];
  /** Of the routes of route files and of the app's providers, without fallbacks. */
  readonly table: RouteTable;
  readonly wiring: Wiring;
  /** Set only if the app's settings may switch the docs page on. */
  readonly loadApi?: () => Promise<{ readonly api: CompiledApi }>;
}
