import { fork } from 'node:child_process';
import { once } from 'node:events';
import type { RouteInfo } from '../runtime/router/route.js';
import { UsageError } from './failure.js';

/** What can be asked of a booted app. */
export interface AppFacts {
  readonly routes: readonly RouteInfo[];
  readonly commands: readonly (readonly [name: string, description: string])[];
}

/** The inspector's one message. */
export type Inspection<T> = { readonly answer: T } | { readonly failure: string };

/** Boots the app in another process, so that nothing it prints gets into this command's result. */
export async function inspectApp<K extends keyof AppFacts>(root: string, question: K): Promise<AppFacts[K]> {
  const inspector = fork(new URL('./processes/inspector.js', import.meta.url), [root, question], {
    execArgv: [],
    stdio: ['ignore', 2, 2, 'ipc'],
  });
  let inspection: Inspection<AppFacts[K]> = { failure: 'The app ended before it had booted.' };
  inspector.once('message', (message: typeof inspection) => (inspection = message));
  await once(inspector, 'close');
  return answerOf(inspection);
}

function answerOf<T>(inspection: Inspection<T>): T {
  if ('failure' in inspection) throw new UsageError(inspection.failure);
  return inspection.answer;
}
