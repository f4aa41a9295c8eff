let count = 0;

/**
 * Awaits a callback, and tells whether the code that is running now is part of it. A throw from there ends the
 * callback, whereas one from a timer or a listener would end the process, or fail some other request.
 *
 * Only the stack knows this: V8 lists in it the functions that await the running one. An async context would not
 * do, since timers inherit it. Where the stack is cut short the answer is no, which is the safe one.
 */
export class Watcher {
  readonly #marker = `streamCallback${++count}$`;

  run(callback: () => unknown): Promise<unknown> {
    const awaiting = async (): Promise<unknown> => await callback();
    return Object.defineProperty(awaiting, 'name', { value: this.#marker })();
  }

  wouldCatch(): boolean {
    return new Error().stack?.includes(this.#marker) ?? false;
  }
}
