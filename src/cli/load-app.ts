import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import { bundlePath } from '../compiler/cache/paths.js';
import type * as Internal from '../internal.js';
import type { Application } from '../runtime/application.js';
import { UsageError } from './failure.js';

/** What a copy of Helix offers to the code that starts an app. */
export type Runtime = typeof Internal;

/** Imports the copy of Helix that the app's bundle will import, which need not be the one that runs this command. */
export async function importRuntime(root: string): Promise<Runtime> {
  return (await import(pathToFileURL(runtimeEntry(root)).href)) as Runtime;
}

/** Readies this process to run the app: reads `.env`, and moves to its folder, where relative paths start. */
export async function enterApp(root: string): Promise<Runtime> {
  const runtime = await importRuntime(root);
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
