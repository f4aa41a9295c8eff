import type { RouteSpec } from '../../routing/route-key.js';
import type { Diagnostic } from '../diagnostics/diagnostic.js';
import type { ApiFacts } from './api.js';
import type { ExportRef, SourceLocation } from './source.js';
import type { WiringManifest } from './wiring.js';

/** A route whose methods and path the compiler could read. */
export interface ManifestRoute extends RouteSpec {
  readonly name?: string;
  /** `UserController@index`, a function's name, or `closure`. */
  readonly handler: string;
  /** That of its groups, outermost first, and then its own. */
  readonly middleware: readonly string[];
  readonly source: SourceLocation;
  /** Set when it is only known at run time whether the route is declared. */
  readonly conditional?: true;
  /** Its place in the handler sites that the wiring was scanned from. */
  readonly site?: number;
}

/** A direct dependency whose package.json has a `helix` field. Paths have forward slashes. */
export interface ManifestExtension {
  readonly name: string;
  readonly version: string;
  /** False when the app lists it under `dontDiscover`. */
  readonly enabled: boolean;
  /** The package's folder, relative to the app. */
  readonly directory: string;
  /** Provider modules, relative to `directory`. */
  readonly providers: readonly string[];
  readonly aliases: Readonly<Record<string, string>>;
  /** The files that `vendor:publish` copies, relative to `directory`. */
  readonly publish: readonly string[];
}

/** What the cache knows of an app, as plain data. Files are relative to the app. */
export interface Manifest {
  /** In the order of declaration, fallbacks included. */
  readonly routes: readonly ManifestRoute[];
  /** The path of each named route; `null` where it is computed. */
  readonly routeNames: readonly (readonly [name: string, path: string | null])[];
  /** False when some route may have a name that `routeNames` lacks. */
  readonly routeNamesComplete: boolean;
  readonly globalMiddleware: readonly string[];
  /** Whether its package.json says `"type": "module"`. */
  readonly isModule: boolean;
  readonly routeFiles: readonly string[];
  readonly configFiles: readonly string[];
  readonly providers: readonly ExportRef[];
  readonly extensions: readonly ManifestExtension[];
  /** The warnings and notes of the compile that made it. */
  readonly diagnostics: readonly Diagnostic[];
}

/** All that a compile found. The wiring is by far the larger part, so the cache leaves it out to stay quick. */
export interface FullManifest extends Manifest {
  readonly wiring: WiringManifest;
  /** Scanned only for an app that may serve its docs page, or for a command that describes the API. */
  readonly api?: ApiFacts;
}
