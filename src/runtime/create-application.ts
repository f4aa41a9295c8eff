import { Application } from './application.js';
import type { CompiledApp } from './compiled-app.js';

/** Options of the generated `createApp()`, mostly for tests. */
export interface CreateAppOptions {
  /** Replaces config values by dot path: `{ 'app.debug': true }`. */
  readonly config?: Readonly<Record<string, unknown>>;
  /** Runs after the providers have registered and before they boot: the place for fakes that `boot` would use. */
  readonly beforeBoot?: (app: Application) => unknown;
}

/** Boots a compiled app. */
export async function createApplication(
  compiled: CompiledApp,
  options: CreateAppOptions = {},
): Promise<Application> {
  const app = new Application(undefined, compiled);
  for (const [key, value] of Object.entries(options.config ?? {})) app.parts.config.set(key, value);
  if (app.parts.config.get('openapi.docs')) await (await import('./openapi/serve-docs.js')).serveDocs(app);
  await app.boot(() => options.beforeBoot?.(app));
  return app;
}
