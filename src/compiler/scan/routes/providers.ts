import type { ts } from 'ts-morph';
import { callFunction } from '../interpreter/calls.js';
import { instantiate } from '../interpreter/classes.js';
import type { Arm } from '../interpreter/flow.js';
import { memberOf } from '../interpreter/members.js';
import { optionsOf, truthOf, UNDEFINED, type Value } from '../interpreter/values.js';
import type { Reading } from './reading.js';

interface Registered {
  readonly instance: Value;
  readonly node: ts.Node;
  /** The conditions under which it is registered. */
  readonly arms: readonly Arm[];
}

/** Reads the `register` and `boot` of the app's providers, in the order in which the runtime runs them. */
export class Providers {
  readonly #known = new Set<ts.Node>();
  readonly #unbooted: Registered[] = [];

  constructor(private readonly reading: Reading) {}

  register(provider: Value, site: ts.Node): void {
    const { machine, application } = this.reading;
    for (const option of optionsOf(provider)) {
      if (option.kind !== 'class' || this.#known.has(option.node) || machine.flow.dead) continue;
      this.#known.add(option.node);
      const instance = instantiate(option, [application], site, machine, new Map([['app', application]]));
      const start = (): void => {
        const entry = { instance, node: option.node, arms: machine.flow.arms };
        this.#unbooted.push(entry);
        this.reading.section(() => this.#call(entry, 'register'));
      };
      const isEager = truthOf(this.#call({ instance, node: site }, 'isDeferred')) === false;
      if (isEager && option === provider) start();
      else machine.flow.maybe(site, start);
    }
  }

  bootAll(): void {
    const { flow } = this.reading.machine;
    for (const entry of this.#unbooted) {
      flow.arms = entry.arms;
      this.reading.section(() => this.#call(entry, 'boot'));
    }
    flow.arms = [];
  }

  #call({ instance, node }: Omit<Registered, 'arms'>, name: string): Value {
    const { machine } = this.reading;
    const method = memberOf(instance, name, machine);
    return method.kind === 'function' ? callFunction(method, instance, [], node, machine) : UNDEFINED;
  }
}
