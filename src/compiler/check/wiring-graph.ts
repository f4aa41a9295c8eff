import { diagnostic, type Diagnostic } from '../diagnostics/diagnostic.js';
import { handlerCodes } from '../diagnostics/handler-codes.js';
import type { SourceLocation } from '../manifest/source.js';
import {
  keyId,
  keyLabel,
  type Binding,
  type Factory,
  type ServiceKey,
  type WiringManifest,
} from '../manifest/wiring.js';

/** A key of the container, with what resolving it resolves in turn. */
interface Service {
  readonly label: string;
  readonly lifetime: Binding['lifetime'] | undefined;
  readonly needs: readonly { readonly id: string; readonly source: SourceLocation }[];
}

type Graph = ReadonlyMap<string, Service>;

/** The request and the response are in every graph, under their names. */
const EXCHANGE = { request: 'Request', response: 'Response' } as const;

function idOf(key: ServiceKey): string {
  return typeof key !== 'string' && key.origin === 'helix' ? key.name : keyId(key);
}

function built({ class: ref, perRequest, parameters }: Factory): Service {
  const needs = parameters.flatMap(({ argument, source }) => {
    if (argument.kind === 'service') return [{ id: idOf(argument.key), source }];
    return argument.kind === 'request' || argument.kind === 'response'
      ? [{ id: EXCHANGE[argument.kind], source }]
      : [];
  });
  return { label: ref.name, lifetime: perRequest ? 'scoped' : undefined, needs };
}

/** `aliases` are the ids of keys that are only other names, which a binding to their class does not follow. */
function bound(binding: Binding, classes: Graph, aliases: ReadonlySet<string>): Service {
  const { key, lifetime, target, isGuess, makes, source } = binding;
  if (isGuess) return { label: keyLabel(key), lifetime, needs: [] };
  const isBuiltHere =
    target !== undefined &&
    (idOf(target) === idOf(key) || (lifetime !== 'alias' && aliases.has(idOf(target))));
  const others = target === undefined ? makes : [target];
  const needs = isBuiltHere
    ? (classes.get(idOf(target))?.needs ?? [])
    : others.map((other) => ({ id: idOf(other), source }));
  return { label: keyLabel(key), lifetime, needs };
}

function findCycles(graph: Graph): Diagnostic[] {
  const found: Diagnostic[] = [];
  const done = new Set<Service>();
  const trail: Service[] = [];
  const visit = (service: Service): void => {
    if (done.has(service)) return;
    trail.push(service);
    for (const { id, source } of service.needs) {
      const next = graph.get(id);
      if (!next) continue;
      const start = trail.indexOf(next);
      if (start === -1) visit(next);
      else
        found.push(
          diagnostic(
            handlerCodes.dependencyCycle,
            source,
            [...trail.slice(start), next].map(({ label }) => label),
          ),
        );
    }
    trail.pop();
    done.add(service);
  };
  graph.forEach(visit);
  return found;
}

/** The way from a service to one that lives for one request. Another singleton answers for itself. */
function wayToScoped(graph: Graph, from: Service, seen = new Set<Service>()): string[] | undefined {
  for (const { id } of from.needs) {
    const next = graph.get(id);
    if (!next || seen.has(next) || next.lifetime === 'singleton') continue;
    seen.add(next);
    const rest = next.lifetime === 'scoped' ? [next.label] : wayToScoped(graph, next, seen);
    if (rest) return [from.label, ...rest];
  }
  return undefined;
}

/** Finds dependency cycles, and singletons that need something of one request. */
export function checkServiceGraph({ factories, bindings }: WiringManifest): Diagnostic[] {
  const classes: Graph = new Map(factories.map((factory) => [idOf(factory.class), built(factory)]));
  const aliases = new Set(
    bindings.filter(({ lifetime }) => lifetime === 'alias').map(({ key }) => idOf(key)),
  );
  const graph: Graph = new Map([
    ...Object.values(EXCHANGE).map((label): [string, Service] => [
      label,
      { label, lifetime: 'scoped', needs: [] },
    ]),
    ...classes,
    ...bindings.map((binding): [string, Service] => [idOf(binding.key), bound(binding, classes, aliases)]),
  ]);
  const captive = bindings.flatMap((binding) => {
    const way = binding.lifetime === 'singleton' && wayToScoped(graph, bound(binding, classes, aliases));
    return way ? [diagnostic(handlerCodes.singletonNeedsRequest, binding.source, way)] : [];
  });
  return [...findCycles(graph), ...captive];
}
