import type { Application } from '../application.js';
import { runCommand } from '../server/run-command.js';
import type { CreateApp } from '../server/server-process.js';
import { SetupError } from '../setup-error.js';

const USAGE = `node server.mjs                   serve the app; PORT, HOST and WORKERS say how
node server.mjs list              list the app's commands
node server.mjs <command> [args]  run one of them`;

const asksForHelp = (arg: string | undefined): boolean => arg === '--help' || arg === '-h';

/** Does what the arguments of `server.mjs` ask, and sets the exit code. */
export async function runConsole(createApp: CreateApp, name: string, args: string[]): Promise<void> {
  // Passed on, the flag would run a command that does not know it: a migration, say.
  if (asksForHelp(name) || asksForHelp(args[0])) return console.log(USAGE);
  if (name.startsWith('-')) throw new SetupError(`There is no option ${name}.\n${USAGE}`);
  const app = await createApp();
  try {
    if (name === 'list') return console.log(await listCommands(app));
    const code = await runCommand(app, name, args);
    if (code !== 0) process.exitCode = code;
  } finally {
    await app.close();
  }
}

async function listCommands(app: Application): Promise<string> {
  const commands = Object.entries(await app.commands());
  const width = Math.max(...commands.map(([name]) => name.length));
  const rows = commands.map(([name, { description }]) => `${name.padEnd(width)}  ${description}`);
  return rows.join('\n') || 'The app has no commands.';
}
