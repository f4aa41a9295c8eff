import { statSync } from 'node:fs';
import { join } from 'node:path';
import { loadEnvironment } from '../config/env.js';
import { describeFailure } from '../server/describe-failure.js';
import { runServer } from '../server/run-server.js';
import type { CreateApp } from '../server/server-process.js';
import { messageOf, SetupError } from '../setup-error.js';
import { runConsole } from './console.js';
import { placeBundle, type BundlePlace } from './place.js';
import { runPrecompiled, type Precompiled } from './precompiled.js';
import { mapStackTraces } from './stack-traces.js';

interface AppModule {
  readonly createApp: CreateApp;
}

/** All that `dist/server.mjs` does: it serves the app or, given arguments, runs one of its commands. */
export async function runBundle(
  folder: string,
  load: () => Promise<AppModule | { precompiled: Precompiled }>,
): Promise<void> {
  const createApp: CreateApp = async (options) => {
    const app = await load()
      .then((main) => ('precompiled' in main ? runPrecompiled<AppModule>(folder, main.precompiled) : main))
      .catch(explainMissing);
    return app.createApp(options);
  };
  const [command, ...args] = process.argv.slice(2);
  try {
    const place = placeBundle(folder);
    mapStackTraces(place);
    enter(place);
    if (command === undefined) return await runServer(createApp);
    await runConsole(createApp, command, args);
  } catch (error) {
    console.error(describeFailure(error));
    process.exitCode = 1;
  }
  // Whatever a command has left open, the process ends once pipes have taken its output.
  for (const stream of [process.stdout, process.stderr]) await new Promise((done) => stream.write('', done));
  process.exit();
}

function explainMissing(error: unknown): never {
  const [missing] = /^Cannot find (package|module) '[^'./][^']*'/.exec(messageOf(error)) ?? [];
  if (missing === undefined) throw error;
  throw new SetupError(
    `${missing}. Run "npm install" beside server.mjs, for the packages that are not bundled.`,
  );
}

/** Only one `.env` counts, so that a start from another project's folder does not mix its settings in. */
function enter({ folder, root }: BundlePlace): void {
  const look = { throwIfNoEntry: false };
  if (!statSync(root, look)?.isDirectory())
    throw new SetupError(`HELIX_ROOT names ${root}, which is no folder.`);
  const home = [folder, root, process.cwd()].find(
    (dir) => statSync(join(dir, '.env'), look)?.isDirectory() === false,
  );
  if (home !== undefined) loadEnvironment(home);
  process.chdir(root);
}
