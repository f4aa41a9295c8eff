import type { Machine } from './machine.js';
import { oneOf, UNKNOWN, type Value } from './values.js';

interface Variable {
  value: Value;
  /** How many conditions its declaration was under. */
  readonly depth: number;
}

/** The variables of a block or function. `this` and `super` are variables too. */
export class Scope {
  readonly #variables = new Map<string, Variable>();

  constructor(
    readonly machine: Machine,
    private readonly parent?: Scope,
  ) {}

  child(): Scope {
    return new Scope(this.machine, this);
  }

  declare(name: string, value: Value): void {
    this.#variables.set(name, { value, depth: this.machine.flow.arms.length });
  }

  lookup(name: string): Value | undefined {
    return this.#find(name)?.value;
  }

  /** Under a condition, the variable may as well keep its value. */
  assign(name: string, value: Value): void {
    const { flow } = this.machine;
    const variable = this.#find(name);
    if (!variable || flow.dead) return;
    const isCertain = flow.arms.length <= variable.depth;
    if (isCertain) variable.value = value;
    else variable.value = flow.blind ? UNKNOWN : oneOf([variable.value, value]);
  }

  /** Gives up on a variable that changes in ways that can't be followed. */
  forget(name: string): void {
    const variable = this.#find(name);
    if (variable && !this.machine.flow.dead) variable.value = UNKNOWN;
  }

  #find(name: string): Variable | undefined {
    return this.#variables.get(name) ?? (this.parent && this.parent.#find(name));
  }
}
