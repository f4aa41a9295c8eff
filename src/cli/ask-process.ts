import { fork } from 'node:child_process';
import { once } from 'node:events';
import { UsageError } from './failure.js';

/** The one message of a process that was asked something. */
export type Reply<T> = { readonly answer: T } | { readonly failure: string };

/** Runs a script of `processes/` for its answer. What it prints goes to standard error. */
export async function askProcess<T>(name: string, args: readonly string[], ifSilent: string): Promise<T> {
  const child = fork(new URL(`./processes/${name}.js`, import.meta.url), args, {
    execArgv: [],
    stdio: ['ignore', 2, 2, 'ipc'],
  });
  const replies: Reply<T>[] = [];
  child.once('message', (message: Reply<T>) => replies.push(message));
  await once(child, 'close');
  const [reply = { failure: ifSilent }] = replies;
  if ('failure' in reply) throw new UsageError(reply.failure);
  return reply.answer;
}
