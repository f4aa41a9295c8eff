import type { ts } from 'ts-morph';

/** One of the ways that a condition, only known at run time, can go. */
export interface Arm {
  readonly condition: ts.Node;
}

/** The ways to leave a statement, by how far they lead. They are bits, to be kept in sets. */
export const Exit = { none: 0, continue: 1, break: 2, return: 4, throw: 8 } as const;

/** Tracks under which conditions the code being read runs. */
export class Flow {
  arms: readonly Arm[] = [];
  #exit: number = Exit.none;
  /** The exits that some arm has taken, and whose target has not been reached yet. */
  #pending = 0;
  #skipping = false;
  #blind = false;

  /** Code that does not run is still read, without effect, to tell it from code that was never reached. */
  get dead(): boolean {
    return this.#skipping || this.#exit !== Exit.none;
  }

  /** Whether it is unknown when, how often and from where the code being read is called. */
  get blind(): boolean {
    return this.#blind;
  }

  leave(exit: number): void {
    if (this.dead) return;
    this.#exit = exit;
    // A throw stops the boot, so the code after it is no less certain for it.
    if (exit !== Exit.throw) this.#pending |= exit;
  }

  /** Reads code that does not run. */
  skip(read: () => unknown): void {
    const before = this.#skipping;
    this.#skipping = true;
    read();
    this.#skipping = before;
  }

  /** Reads a `finally` block, which runs even on the way out. */
  regardless(read: () => unknown): void {
    const exit = this.#exit;
    this.#exit = Exit.none;
    read();
    this.#exit ||= exit;
  }

  /** Reads branches of which exactly one runs. */
  fork<T>(condition: ts.Node, branches: readonly (() => T)[]): T[] {
    if (this.dead || branches.length === 1) return branches.map((read) => read());
    const before = this.arms;
    const ends = branches.map((read) => {
      this.arms = [...before, { condition }];
      this.#exit = Exit.none;
      return { result: read(), arms: this.arms, exit: this.#exit };
    });
    const lasting = ends.filter(({ exit }) => exit !== Exit.throw);
    const [survivor, ...others] = lasting.filter(({ exit }) => exit === Exit.none);
    this.#exit = Math.min(...ends.map(({ exit }) => exit));
    if (lasting.every(({ exit, arms }) => exit === Exit.none && arms.length === before.length + 1))
      this.arms = before;
    else this.arms = survivor && others.length === 0 ? survivor.arms : [...before, { condition }];
    return ends.map(({ result }) => result);
  }

  /** Reads code that may or may not run. */
  maybe(condition: ts.Node, read: () => unknown): void {
    this.fork(condition, [read, () => undefined]);
  }

  /** Reads code that something unreadable may call. */
  blindly(caller: ts.Node, read: () => unknown): void {
    const before = this.#blind;
    this.#blind = true;
    this.maybe(caller, read);
    this.#blind = before;
  }

  /** Reads the code that `exits` leave: a function's body, a loop, or one turn of a loop. */
  until(exits: number, read: () => unknown): void {
    if (this.dead) return void read();
    const [arms, pending] = [this.arms, this.#pending];
    this.#pending = 0;
    read();
    this.#exit &= ~exits;
    this.#pending &= ~exits;
    if (this.#pending === 0) this.arms = arms;
    this.#pending |= pending;
  }
}
