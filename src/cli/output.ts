const fs = process.getBuiltinModule('node:fs');

const DESCRIPTORS = { stdout: 1, stderr: 2 };

type Channel = keyof typeof DESCRIPTORS;

let usesStreams = false;

/** Writes a line of a command's result. Everything else belongs on standard error. */
export function print(text: string): void {
  write('stdout', `${text}\n`);
}

/** Writes a line to standard error. */
export function printError(text: string): void {
  write('stderr', `${text}\n`);
}

/** Node takes milliseconds to set its streams up. Until that is done, a pipe or a file gets what it will take directly. */
function write(channel: Channel, text: string): void {
  let rest = Buffer.from(text);
  try {
    if (!usesStreams && !isTerminal(channel)) rest = rest.subarray(fs.writeSync(DESCRIPTORS[channel], rest));
  } catch {
    // The pipe is full or closed, which the stream knows how to deal with.
  }
  if (rest.length === 0) return;
  useStreams();
  process[channel].write(rest);
}

function isTerminal(channel: Channel): boolean {
  return fs.fstatSync(DESCRIPTORS[channel]).isCharacterDevice() && process[channel].isTTY;
}

/** Writes a command's result as JSON. */
export function printJson(value: unknown): void {
  print(JSON.stringify(value, undefined, 2));
}

/** Whether to colour output: only for a terminal, unless NO_COLOR or FORCE_COLOR decide. */
export function wantsColor(channel: Channel): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  if (NO_COLOR) return false;
  if (FORCE_COLOR !== undefined) return FORCE_COLOR !== '0' && FORCE_COLOR !== 'false';
  return isTerminal(channel) && TERM !== 'dumb';
}

/** Readies both streams. A reader such as `head` may leave early: that is no failure, and the exit code stands. */
export function useStreams(): void {
  if (usesStreams) return;
  usesStreams = true;
  for (const stream of [process.stdout, process.stderr]) {
    stream.on('error', (error: NodeJS.ErrnoException) => {
      if (error.code !== 'EPIPE') throw error;
    });
  }
}

/** Ends the process, whatever the app has left open, once pipes have taken all that was written. */
export async function exitWhenFlushed(): Promise<never> {
  const flush = (stream: NodeJS.WriteStream): Promise<unknown> =>
    new Promise((done) => stream.write('', done));
  await Promise.all([flush(process.stdout), flush(process.stderr)]);
  process.exit();
}

/** `1 route`, `2 routes`. */
export function count(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? '' : 's'}`;
}
