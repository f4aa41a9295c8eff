import type { Application } from '../application.js';
import type { CreateAppOptions } from '../create-application.js';
import { SetupError } from '../setup-error.js';
import type { ListenOptions } from './http-server.js';

export type CreateApp = (options?: CreateAppOptions) => Promise<Application>;

function portFromEnvironment(): number | undefined {
  const text = process.env.PORT;
  if (!text) return undefined;
  if (/^\d+$/.test(text) && Number(text) <= 65535) return Number(text);
  throw new SetupError(`PORT must be a number from 0 to 65535, not "${text}".`);
}

/** A mistake in set-up gets one line. An error in the app's own code also gets its stack. */
export function describeFailure(error: unknown): string {
  if (!(error instanceof SetupError))
    return error instanceof Error ? (error.stack ?? error.message) : String(error);
  const { cause } = error;
  const frames =
    cause instanceof Error && !(cause instanceof SetupError) ? cause.stack?.match(/^ +at .*$/m) : null;
  return frames ? `${error.message}\n${frames[0]}` : error.message;
}

function stopOnSignals(app: Application): void {
  let stopping = false;
  const stop = (code: number): void => {
    if (stopping) return;
    stopping = true;
    void app.close().finally(() => process.exit(code));
  };
  process.on('SIGTERM', () => stop(0)).on('SIGINT', () => stop(0));
  // A promise that one request forgot is no reason to drop everyone else's.
  process.on('unhandledRejection', (error) => app.report(error));
  process.on('uncaughtException', (error) => {
    app.report(error);
    stop(1);
  });
}

/** Runs an app as the whole of this process, until a signal stops it. */
export async function runServer(
  createApp: () => Promise<Application>,
  options: ListenOptions = {},
): Promise<void> {
  let app: Application | undefined;
  try {
    const port = options.port ?? portFromEnvironment();
    app = await createApp();
    stopOnSignals(app);
    const { url } = await app.listen({ port, host: options.host ?? (process.env.HOST || undefined) });
    console.log(`Listening on ${url}`);
  } catch (error) {
    console.error(describeFailure(error));
    await app?.close();
    process.exit(1);
  }
}
