import type { RouteInfo } from '../runtime/router/route.js';
import { askProcess } from './ask-process.js';

/** What can be asked of a booted app. */
export interface AppFacts {
  readonly routes: readonly RouteInfo[];
  readonly commands: readonly (readonly [name: string, description: string])[];
}

/** Boots the app in another process, so that nothing it prints gets into this command's result. */
export function inspectApp<K extends keyof AppFacts>(root: string, question: K): Promise<AppFacts[K]> {
  return askProcess('inspector', [root, question], 'The app ended before it had booted.');
}
