import { Application } from './application.js';
import type { CompiledApp } from './compiled-app.js';
import { SetupError } from './setup-error.js';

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
  if (app.parts.config.get('openapi.docs')) await addDocsPage(app, compiled);
  await app.boot(() => options.beforeBoot?.(app));
  return app;
}

async function addDocsPage(app: Application, { loadApi }: CompiledApp): Promise<void> {
  if (!loadApi) {
    throw new SetupError('The app was compiled without its docs page. Set docs in config/openapi.ts itself.');
  }
  const [{ serveDocs }, { api }] = await Promise.all([import('./openapi/serve-docs.js'), loadApi()]);
  await serveDocs(app, api);
}
