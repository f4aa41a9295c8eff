/** A terminal or a service manager signals the whole group, and npm then passes its own signal on as well. */
const ECHO_MS = 250;

/** Calls `stop` at the first SIGTERM or SIGINT, and `insist` at each later one. */
export function onStopSignal(stop: () => void, insist: () => void): void {
  let first: number | undefined;
  const receive = (): void => {
    if (first === undefined) {
      first = Date.now();
      stop();
    } else if (Date.now() - first > ECHO_MS) insist();
  };
  process.on('SIGTERM', receive).on('SIGINT', receive);
}
