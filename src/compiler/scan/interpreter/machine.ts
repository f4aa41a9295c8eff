import type { ts } from 'ts-morph';
import type { ScanContext } from '../context.js';
import { Flow } from './flow.js';
import { Scope } from './scope.js';
import type { Value } from './values.js';

/** What the user of the interpreter adds to the language. */
export interface Host {
  /** The host value that a package's export is. */
  provide(symbol: ts.Symbol): Value | undefined;
  /** The host value that an expression of unknown value is, to judge by its type. */
  recognise(receiver: ts.Expression, method: string | undefined): Value | undefined;
  /** Told of a call that is handed a host value and can't be followed. */
  lost(site: ts.CallExpression): void;
}

/** A call in progress. */
export interface Frame {
  readonly node: ts.Node;
  /** How many conditions the call was under. */
  readonly depth: number;
  readonly blind: boolean;
  /** Whether it is the outermost call, or one of the first few to which a host value was handed down. */
  readonly isTrunk: boolean;
  readonly results: Value[];
}

/** How many calls and turns of loops may pass with nothing found, before the rest is taken as unknown. */
const FUEL = 20_000;
/** Steps under a condition branch out fast, and seldom lead to anything. */
const UNCERTAIN_COST = 20;
const DEEPEST_CALL = 64;
const LONGEST_TRUNK = 6;

/**
 * The state of an abstract interpreter. It reads code without running it, and calls a value unknown wherever
 * running it would be the only way to tell.
 */
export class Machine {
  flow = new Flow();
  readonly globals: Scope = new Scope(this);
  readonly frames: Frame[] = [];
  /** The values of the declarations that have been looked up. */
  readonly declared = new Map<ts.Symbol | ts.Node, Value>();
  /** What each name that has been looked up means, by the block that mentions it. */
  readonly named = new Map<ts.Node, Map<string, ts.Symbol | undefined>>();
  /** The functions and initialisers that have been read. */
  readonly entered = new Set<ts.Node>();
  #fuel = FUEL;

  constructor(
    readonly context: ScanContext,
    readonly host: Host,
  ) {}

  /** Reads a call of `node`, and gives what it may return. */
  inFrame(node: ts.Node, args: readonly Value[], read: (results: Value[]) => unknown): Value[] {
    const { flow, frames } = this;
    const caller = frames.at(-1);
    const isTrunk =
      !caller ||
      (caller.isTrunk && frames.length < LONGEST_TRUNK && args.some(({ kind }) => kind === 'host'));
    const results: Value[] = [];
    frames.push({ node, depth: flow.arms.length, blind: flow.blind, isTrunk, results });
    read(results);
    frames.pop();
    return results;
  }

  /** Pays for one step, or says that there is nothing left to pay with. */
  spend(): boolean {
    if (this.frames.length >= DEEPEST_CALL) this.#fuel = 0;
    this.#fuel -= this.flow.arms.length === 0 ? 1 : UNCERTAIN_COST;
    return this.#fuel > 0;
  }

  /** Rewards progress, unless the interpreter has already given up on the current statement. */
  progress(): void {
    if (this.#fuel > 0) this.#fuel = FUEL;
  }

  refuel(): void {
    this.#fuel = FUEL;
  }

  /** The value of a declaration outside the code being read, which the current conditions don't bear on. */
  once(key: ts.Symbol | ts.Node, meanwhile: Value, read: () => Value): Value {
    const known = this.declared.get(key);
    if (known) return known;
    const { flow } = this;
    this.declared.set(key, meanwhile);
    this.flow = new Flow();
    const value = read();
    this.flow = flow;
    this.declared.set(key, value);
    return value;
  }
}
