import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import { bundlePath } from '../compiler/cache/paths.js';
import type * as Internal from '../internal.js';
import type { Application } from '../runtime/application.js';
import { UsageError } from './failure.js';

/** What a copy of Helix offers to the code that starts an app. */
export type Runtime = typeof Internal;

/**
 * Imports the copy of Helix that the app's bundle will import, which need not be the one that runs this command.
 * It also reads `.env`, and moves to the app's folder so that relative paths mean the same from any subfolder.
 */
export async function loadRuntime(root: string): Promise<Runtime> {
  const runtime = (await import(pathToFileURL(runtimeEntry(root)).href)) as Runtime;
  process.chdir(root);
  runtime.loadEnvironment(root);
  return runtime;
}

/** Imports the compiled app and boots it. */
export async function bootApp(root: string): Promise<Application> {
  process.setSourceMapsEnabled(true);
  const bundle = (await import(pathToFileURL(bundlePath(root)).href)) as { createApp(): Promise<Application> };
  return bundle.createApp();
}

function runtimeEntry(root: string): string {
  try {
    return createRequire(bundlePath(root)).resolve('helix-framework/internal');
  } catch {
    throw new UsageError(`helix-framework is not installed in ${root}. Run "npm install" there.`);
  }
}
