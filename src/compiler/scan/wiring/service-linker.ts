import { diagnostic, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { handlerCodes } from '../../diagnostics/handler-codes.js';
import type { SourceLocation } from '../../manifest/source.js';
import {
  keyId,
  keyLabel,
  type Argument,
  type Binding,
  type ClassRef,
  type Factory,
  type Parameter,
  type ServiceKey,
  type Unproven,
} from '../../manifest/wiring.js';
import type { DeclaredClass, DeclaredParameter } from './declared.js';
import type { Inventory } from './inventory.js';
import { mistakeIn, whyUnsupplied } from './unsupplied.js';

/** Who asks for a service, and where. */
export interface Demand {
  readonly chain: readonly string[];
  readonly source: SourceLocation;
  /** Set when nothing in the app depends on it, so that a missing binding is not the app's mistake. */
  readonly isOptional?: boolean;
}

const NOTHING: Argument = { kind: 'nothing' };

/** A declared parameter with what it receives. */
export function withArgument({ name, source, isNameable }: DeclaredParameter, argument: Argument): Parameter {
  return { name, source, argument, isNameable };
}

/** Follows what the app asks of the container, and gathers the factories that it takes. */
export class ServiceLinker {
  readonly unproven: Unproven[] = [];
  readonly #factories = new Map<string, Factory>();
  readonly #visited = new Set<string>();

  constructor(
    private readonly inventory: Inventory,
    private readonly controllers: ReadonlySet<string>,
    private readonly report: (found: Diagnostic) => void,
  ) {}

  /** In the order of their files. */
  get factories(): Factory[] {
    return [...this.inventory.classes.keys()].flatMap((id) => this.#factories.get(id) ?? []);
  }

  /** What the container gives a parameter, if it is something for the container at all. */
  supply(parameter: DeclaredParameter, demand: Demand, owner?: ClassRef): Argument | undefined {
    const { meaning, absent } = parameter;
    if (meaning.kind === 'request' || meaning.kind === 'response' || meaning.kind === 'application') {
      return { kind: meaning.kind };
    }
    const key = this.inventory.keyFor(meaning);
    if (absent === 'undefined') return this.#supplyOptional(key, demand, owner);
    if (key === undefined || (typeof key !== 'string' && key.isModel && !this.inventory.isBound(key))) {
      return undefined;
    }
    this.need(key, demand);
    return { kind: 'service', key };
  }

  /** Sees to it that generated code can name a key, and that the container can answer to it. */
  need(key: ServiceKey, demand: Demand): void {
    if (typeof key === 'string' || this.canImport(key, demand)) this.#resolve(key, demand);
  }

  /** Sees to a class that the app itself hands to Helix, and that generated code need not name. */
  use(ref: ClassRef, demand: Demand): void {
    if (this.inventory.isBound(ref)) this.#resolve(ref, demand);
    else this.#buildIfOwn(ref, demand);
  }

  /** Sees to a class that only a convention names. One that the app builds itself need not be injectable. */
  presume(ref: ClassRef, source: SourceLocation): void {
    const declared = this.inventory.classes.get(ref.id);
    if (declared && this.inventory.isHandBuilt(ref)) this.offer(declared);
    else this.use(ref, { chain: [], source });
  }

  /** Sees to what a binding stands for. */
  follow({ key, lifetime, target, source }: Binding, outer: readonly string[] = []): void {
    if (target === undefined) return;
    const isOwnKey = keyId(target) === keyId(key);
    const demand = { chain: isOwnKey ? outer : [...outer, keyLabel(key)], source };
    if (lifetime === 'alias' || typeof target === 'string') this.#resolve(target, demand);
    else if (!isOwnKey && this.inventory.hasOwnBinding(target)) this.#resolve(target, demand);
    else this.#buildIfOwn(target, demand);
  }

  /** Writes a factory for a class that nothing is known to need, if that can be done. */
  offer({ class: ref, source }: DeclaredClass): void {
    if (this.inventory.canBuild(ref)) this.#build(ref, { chain: [], source, isOptional: true });
  }

  /** Whether generated code can import a class. Reports it if not. */
  canImport(ref: ClassRef, { chain, source }: Demand): boolean {
    if (ref.export) return true;
    const at = this.inventory.classes.get(ref.id)?.source ?? source;
    if (this.#isFirst(`import ${ref.id}`)) {
      this.report(diagnostic(handlerCodes.unexportedClass, at, ref.name, ref.origin === 'app', chain));
    }
    return false;
  }

  #supplyOptional(key: ServiceKey | undefined, demand: Demand, owner?: ClassRef): Argument {
    const { inventory } = this;
    if (key === undefined) return NOTHING;
    if (typeof key !== 'string' && (!key.export || (owner && inventory.leadsTo(key, owner)))) return NOTHING;
    if (inventory.isBound(key) || (typeof key !== 'string' && inventory.canBuild(key))) {
      this.#resolve(key, demand);
      return { kind: 'service', key };
    }
    // A package's class is left alone, since the app may have installed only its types.
    const mayBeBound = typeof key === 'string' || (key.origin === 'app' && key.isAbstract);
    return mayBeBound ? { kind: 'service', key, ifBound: true } : NOTHING;
  }

  #resolve(key: ServiceKey, demand: Demand): void {
    if (!this.#isFirst(`resolve ${keyId(key)}`)) return;
    if (this.inventory.isBound(key)) {
      for (const binding of this.inventory.bindingsOf(key)) this.follow(binding, demand.chain);
    } else if (typeof key !== 'string' && this.#isForFactory(key)) {
      this.#build(key, demand);
    } else if (!demand.isOptional) {
      this.unproven.push({ kind: 'service', key, chain: demand.chain, source: demand.source });
    }
  }

  #isForFactory(ref: ClassRef): boolean {
    if (ref.origin !== 'app' || ref.isAbstract || ref.isSealed) return false;
    return !this.inventory.unread.has('classes') || this.inventory.canBuild(ref);
  }

  /** Without a factory the container calls `new Class(app)`, which is all that some classes need. */
  #buildIfOwn(ref: ClassRef, demand: Demand): void {
    const parameters = this.inventory.classes.get(ref.id)?.parameters;
    if (!parameters || ref.isAbstract || ref.isSealed) return;
    const needsNoFactory = parameters.every(
      ({ meaning }, index) => index === 0 && meaning.kind === 'application',
    );
    if (ref.export || (!needsNoFactory && this.canImport(ref, demand))) this.#build(ref, demand);
  }

  #build(ref: ClassRef, demand: Demand): void {
    const declared = this.inventory.classes.get(ref.id);
    if (!declared || !this.#isFirst(`build ${ref.id}`)) return;
    const chain = [...demand.chain, ref.name];
    const parameters = declared.parameters.map((parameter) => {
      const mistake = mistakeIn(parameter);
      const argument = mistake
        ? undefined
        : this.supply(parameter, { ...demand, chain, source: parameter.source }, ref);
      if (!argument) this.report(mistake ?? whyUnsupplied(this.inventory, parameter, chain));
      return withArgument(parameter, argument ?? NOTHING);
    });
    const perRequest = ['controller', 'form-request'].includes(declared.role) || this.controllers.has(ref.id);
    this.#factories.set(ref.id, { class: ref, perRequest, parameters });
  }

  #isFirst(step: string): boolean {
    return this.#visited.size < this.#visited.add(step).size;
  }
}
