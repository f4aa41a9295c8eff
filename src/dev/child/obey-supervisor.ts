import type { Server } from 'node:http';
import type { Socket } from 'node:net';
import { Worker } from 'node:worker_threads';
import type { News, Order } from '../messages.js';
import { Connections } from './connections.js';

/** What the supervisor needs of a booted application. */
interface BootedApp {
  readonly parts: { readonly docsPath: string | undefined };
  createServer(): Server;
  report(error: unknown): void;
  close(): Promise<void>;
}

export interface ChildOptions {
  /** Loads what any version of the app will need, while the process waits as a spare. */
  readonly prepare: () => Promise<unknown>;
  readonly boot: () => Promise<BootedApp>;
  /** Words an error for the terminal. */
  readonly describe: (error: unknown) => string;
  readonly exit: () => Promise<never>;
}

/** Makes this process one of a supervisor's: it boots, serves and retires when told to. */
export function obeySupervisor({ prepare, boot, describe, exit }: ChildOptions): void {
  // Whatever fails here fails again in the boot, which reports it.
  const prepared = prepare().catch(() => {});
  let booting: Promise<void> | undefined;
  let retiring: Promise<void> | undefined;
  let app: BootedApp | undefined;
  let connections: Connections | undefined;
  let lastTold: Promise<unknown> | undefined;

  const tell = (news: News): void => {
    lastTold = new Promise((done) => process.send?.(news, done));
  };

  async function start(): Promise<void> {
    try {
      await prepared;
      app = await boot();
      connections = new Connections(app.createServer(), tell);
      // As without the watcher, a promise that one request forgot does not end the process.
      process.on('unhandledRejection', (error) => app?.report(error));
      tell({ type: 'ready', docsPath: app.parts.docsPath });
    } catch (error) {
      tell({ type: 'failed', message: describe(error), contended: isPortTaken(error) });
    }
  }

  async function stop(): Promise<void> {
    // A boot that hangs never gets past this, and the supervisor then kills the process.
    await booting;
    tell({ type: 'retiring' });
    connections?.retire();
    await app?.close().catch((error: unknown) => console.error(describe(error)));
    await connections?.close();
    await lastTold;
    await exit();
  }

  const retire = (): void => void (retiring ??= stop());
  process.on('message', (order: Order, socket) => {
    if (order.type === 'boot') booting = start();
    else if (order.type === 'retire') retire();
    else if (socket) connections?.adopt(order.id, socket as Socket);
  });
  process.on('disconnect', retire).on('SIGTERM', retire);
  // Ctrl-C reaches the supervisor too, which then gives the order.
  process.on('SIGINT', () => {});
  new Worker(new URL('./orphan-guard.js', import.meta.url), {
    workerData: process.ppid,
    execArgv: [],
  }).unref();
}

function isPortTaken(error: unknown): boolean {
  return (
    error instanceof Error && (('code' in error && error.code === 'EADDRINUSE') || isPortTaken(error.cause))
  );
}
