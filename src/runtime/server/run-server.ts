import { SetupError } from '../setup-error.js';
import { describeFailure } from './describe-failure.js';
import type { ListenOptions } from './http-server.js';
import { Primary } from './primary.js';
import { ALONE, ServerProcess, type CreateApp } from './server-process.js';
import { joinPrimary } from './worker.js';

export interface ServeOptions extends ListenOptions {
  /** How many processes serve: a number, or `auto` for one on each core. */
  readonly workers?: string;
}

const MAX_WORKERS = 1024;

/** Runs an app as the whole of this process, or of its workers, until a signal stops it. */
export async function runServer(createApp: CreateApp, options: ServeOptions = {}): Promise<void> {
  const primary = joinPrimary();
  try {
    const address = {
      port: options.port ?? portFromEnvironment(),
      host: options.host ?? (process.env.HOST || undefined),
    };
    const workers = primary ? undefined : workerCount(options.workers);
    if (workers !== undefined) new Primary(workers).start();
    else await new ServerProcess(primary ?? ALONE).serve(createApp, address);
  } catch (error) {
    console.error(describeFailure(error));
    process.exit(1);
  }
}

function portFromEnvironment(): number | undefined {
  const text = process.env.PORT;
  if (!text) return undefined;
  if (/^\d+$/.test(text) && Number(text) <= 65535) return Number(text);
  throw new SetupError(`PORT must be a number from 0 to 65535, not "${text}".`);
}

function workerCount(flag: string | undefined): number | undefined {
  const text = flag ?? (process.env.WORKERS || undefined);
  if (text === undefined) return undefined;
  if (text === 'auto') return process.getBuiltinModule('node:os').availableParallelism();
  if (/^[1-9]\d*$/.test(text) && Number(text) <= MAX_WORKERS) return Number(text);
  const source = flag === undefined ? 'WORKERS' : '--workers';
  throw new SetupError(`${source} must be "auto" or a number from 1 to ${MAX_WORKERS}, not "${text}".`);
}
