import type { Reply } from '../ask-process.js';
import { describeFailure } from '../failure.js';
import { exitWhenFlushed } from '../output.js';

/** Sends the result of `work` to the `askProcess` that started this process, and ends it. */
export function answer(work: () => Promise<unknown>): void {
  // The app gets no way to mix messages of its own with the answer.
  const send = process.send?.bind(process);
  delete process.send;
  const reply = (message: Reply<unknown>): unknown => send?.(message, () => void exitWhenFlushed());
  void work()
    .then((result) => reply({ answer: result }))
    .catch((error: unknown) => reply({ failure: describeFailure(error) }));
}
