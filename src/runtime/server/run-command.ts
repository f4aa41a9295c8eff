import type { Application } from '../application.js';
import { SetupError } from '../setup-error.js';

/** Runs one of `console.commands`, and gives its exit code. */
export async function runCommand(app: Application, name: string, args: string[]): Promise<number> {
  const commands = await app.commands();
  if (!Object.hasOwn(commands, name)) throw new SetupError(`There is no command named "${name}".`);
  const code = await commands[name]!.handle(args);
  return typeof code === 'number' ? code : 0;
}
