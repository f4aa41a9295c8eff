import { groupBy } from '../../manifest/group-by.js';
import {
  keyId,
  STANDARD_SERVICES,
  type Binding,
  type ClassRef,
  type Registry,
  type ServiceKey,
} from '../../manifest/wiring.js';
import { fulfils } from './contracts.js';
import type { Contract, DeclaredClass, DeclaredParameter, Meaning } from './declared.js';
import type { DeclaredFile } from './read-file.js';

const STANDARD_KEYS = new Set(STANDARD_SERVICES.values());
const HELIX_CLASSES = new Set([
  'Request',
  'Response',
  'Application',
  'RelationshipLoader',
  ...STANDARD_SERVICES.keys(),
]);

/** Whether Helix itself answers to a key. */
function isStandard(key: ServiceKey): boolean {
  return typeof key === 'string'
    ? STANDARD_KEYS.has(key)
    : key.origin === 'helix' && HELIX_CLASSES.has(key.name);
}

/** The classes and registrations of the whole app, indexed. It answers questions and reports nothing. */
export class Inventory {
  readonly classes: ReadonlyMap<string, DeclaredClass>;
  readonly bindings: readonly Binding[];
  readonly binders: ReadonlySet<string>;
  readonly unread: ReadonlySet<Registry>;
  readonly #bindingsByKey: ReadonlyMap<string, readonly Binding[]>;
  readonly #byContract: ReadonlyMap<string, readonly { contract: Contract; class: ClassRef }[]>;
  readonly #handBuilt: ReadonlySet<string>;
  readonly #buildable = new Map<string, boolean>();

  /** `more` are classes that none of the files declares. */
  constructor(files: readonly DeclaredFile[], more: readonly DeclaredClass[]) {
    const classes = [...files.flatMap((file) => file.classes), ...more];
    this.classes = new Map(classes.map((declared) => [declared.class.id, declared]));
    this.bindings = files.flatMap((file) => file.bindings);
    this.binders = new Set(files.flatMap((file) => file.binders));
    this.unread = new Set(files.flatMap((file) => file.unread));
    this.#handBuilt = new Set(files.flatMap((file) => file.handBuilt));
    this.#bindingsByKey = groupBy(this.bindings, ({ key }) => keyId(key));
    const offers = [...this.classes.values()]
      .filter((declared) => !declared.class.isAbstract)
      .flatMap((declared) => declared.contracts.map((contract) => ({ contract, class: declared.class })));
    this.#byContract = groupBy(offers, ({ contract }) => contract.id);
  }

  bindingsOf(key: ServiceKey): readonly Binding[] {
    return this.#bindingsByKey.get(keyId(key)) ?? [];
  }

  isBound(key: ServiceKey): boolean {
    return isStandard(key) || this.#bindingsByKey.has(keyId(key));
  }

  /** Whether a class has a binding that says how to build it, as an alias does not. */
  hasOwnBinding(ref: ClassRef): boolean {
    return this.bindingsOf(ref).some(({ lifetime }) => lifetime !== 'alias');
  }

  /** Whether the app makes a class's instances itself, as in `new RoleMiddleware('admin')`, and binds none. */
  isHandBuilt(ref: ClassRef): boolean {
    return this.#handBuilt.has(ref.id) && !this.isBound(ref);
  }

  /** Classes that are not exported, such as a mixin's, count only when there is no other. */
  implementersOf(wanted: Contract): ClassRef[] {
    const offers = (this.#byContract.get(wanted.id) ?? []).filter(({ contract }) =>
      fulfils(contract, wanted),
    );
    const classes = [...new Set(offers.map((offer) => offer.class))];
    const exported = classes.filter((ref) => ref.export);
    return exported.length > 0 ? exported : classes;
  }

  /** The key under which the container would be asked for a parameter. */
  keyFor(meaning: Meaning): ServiceKey | undefined {
    if (meaning.kind === 'key') return meaning.key;
    if (meaning.kind === 'class') return meaning.class;
    const implementers = meaning.kind === 'contract' ? this.implementersOf(meaning.contract) : [];
    return implementers.length === 1 ? implementers[0] : undefined;
  }

  /** Whether a factory can be written for a class, given bindings for the keys and abstract classes it needs. */
  canBuild({ id, export: exported, isAbstract, isSealed }: ClassRef): boolean {
    const known = this.#buildable.get(id);
    if (known !== undefined) return known;
    const declared = this.classes.get(id);
    if (!declared || !exported || isAbstract || isSealed || declared.role === 'data') return false;
    // Coming back here means a cycle.
    this.#buildable.set(id, false);
    const verdict = declared.parameters.every((parameter) => this.#canFill(parameter));
    this.#buildable.set(id, verdict);
    return verdict;
  }

  /** Whether building `from` would come to ask for `to`. */
  leadsTo(from: ClassRef, to: ClassRef, seen = new Set<string>()): boolean {
    if (from.id === to.id) return true;
    if (seen.has(from.id)) return false;
    seen.add(from.id);
    return (this.classes.get(from.id)?.parameters ?? []).some(({ meaning }) => {
      const key = this.keyFor(meaning);
      return typeof key === 'object' && this.leadsTo(key, to, seen);
    });
  }

  #canFill({ meaning, absent }: DeclaredParameter): boolean {
    if (meaning.kind === 'unresolved' || meaning.kind === 'global') return false;
    if (absent === 'undefined' || ['request', 'response', 'application'].includes(meaning.kind)) return true;
    const key = this.keyFor(meaning);
    if (typeof key !== 'object') return key !== undefined;
    if (!key.export) return false;
    return this.isBound(key) || (key.origin === 'app' && key.isAbstract) || this.canBuild(key);
  }
}
