import type { Cluster } from 'node:cluster';
import type { Overseer } from './server-process.js';
import { onStopSignal } from './signals.js';

/** What a worker tells its primary. */
export type WorkerNews =
  | { readonly helix: 'booted'; readonly shutdownTimeout: number }
  | { readonly helix: 'listening'; readonly url: string; readonly docsPath: string | undefined }
  | { readonly helix: 'failed'; readonly message: string };

/** The primary's one order. */
export const LISTEN = 'helix:listen';
/** Tells Helix's workers from those of another cluster, such as a process manager's. */
export const WORKER_MARK = 'HELIX_WORKER';

export const cluster = (): Cluster => process.getBuiltinModule('node:cluster') as unknown as Cluster;

/** Whether this process is a worker of Helix's primary. */
export let isWorker = false;

/** The primary, if this process is a worker. */
export function joinPrimary(): Overseer | undefined {
  isWorker = process.env[WORKER_MARK] !== undefined && process.send !== undefined;
  // The app's own child processes are no workers.
  delete process.env[WORKER_MARK];
  if (!isWorker) return undefined;
  return {
    watch,
    booted(shutdownTimeout) {
      void tell({ helix: 'booted', shutdownTimeout });
      return new Promise((resolve) => process.on('message', (order) => order === LISTEN && resolve()));
    },
    listening: (url, docsPath) => void tell({ helix: 'listening', url, docsPath }),
    failed: (message) => tell({ helix: 'failed', message }),
  };
}

function tell(news: WorkerNews): Promise<void> {
  return new Promise((resolve) => process.send!(news, () => resolve()));
}

function watch(stop: () => void): void {
  // A signal to the group comes twice, as the primary passes it on. Insisting is left to the primary.
  onStopSignal(stop, () => {});
  const worker = cluster().worker!;
  // Sending fails only when the primary has gone, which the disconnect deals with.
  worker.on('error', () => {});
  process.prependListener('disconnect', () => {
    // Otherwise Node exits at once, with requests in flight.
    worker.exitedAfterDisconnect = true;
    stop();
  });
}
