import type { CompiledExtension } from '../compiled-app.js';
import { providersOf } from './service-provider.js';

/** An installed package that extends the app. */
export interface Extension {
  readonly name: string;
  readonly version: string;
  /** False when the app lists it in `helix.dontDiscover`. */
  readonly enabled: boolean;
  /** The class names of its providers; none while it is not enabled. */
  readonly providers: readonly string[];
}

/** Tells which extensions were discovered. The container has it as `'extension_manager'`. */
export class ExtensionManager {
  readonly #extensions: readonly Extension[];

  /** @internal */
  constructor(extensions: readonly CompiledExtension[]) {
    this.#extensions = extensions.map(({ name, version, enabled, modules }) => ({
      name,
      version,
      enabled,
      providers: modules.flatMap(providersOf).map((provider) => provider.name),
    }));
  }

  /** Every extension, enabled or not. */
  getExtensions(): Extension[] {
    return [...this.#extensions];
  }

  /** Whether a package is installed as an extension. */
  hasExtension(name: string): boolean {
    return this.#extensions.some((extension) => extension.name === name);
  }

  /** Whether a package is installed as an extension, and its providers run. */
  isEnabled(name: string): boolean {
    return this.#extensions.some((extension) => extension.name === name && extension.enabled);
  }
}
