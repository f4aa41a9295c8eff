import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import { bundlePath } from '../compiler/cache/paths.js';
import type * as Internal from '../internal.js';
import type { Application } from '../runtime/application.js';
import { UsageError } from './failure.js';

/** What a copy of Helix offers to the code that starts an app. */
export type Runtime = typeof Internal;

/** Imports the copy of Helix that the app's bundle will import, which need not be the one that runs this command. */
export function importRuntime(root: string): Promise<Runtime> {
  return importAsApp<Runtime>(root, 'helix-framework/internal');
}

/** Imports an entry of Helix as the app would. */
export async function importAsApp<T>(root: string, specifier: string): Promise<T> {
  return (await import(pathToFileURL(resolveAsApp(root, specifier)).href)) as T;
}

/** Readies this process to run the app: reads `.env`, and moves to its folder, where relative paths start. */
export async function enterApp(root: string): Promise<Runtime> {
  const runtime = await importRuntime(root);
  process.chdir(root);
  runtime.loadEnvironment(root);
  return runtime;
}

/** Imports the compiled app and boots it. */
export async function bootApp(root: string, options?: Internal.CreateAppOptions): Promise<Application> {
  process.setSourceMapsEnabled(true);
  const bundle = (await import(pathToFileURL(bundlePath(root)).href)) as {
    createApp(options?: Internal.CreateAppOptions): Promise<Application>;
  };
  return bundle.createApp(options);
}

function resolveAsApp(root: string, specifier: string): string {
  try {
    return createRequire(bundlePath(root)).resolve(specifier);
  } catch {
    throw new UsageError(`helix-framework is not installed in ${root}. Run "npm install" there.`);
  }
}
