// The table of what a handler's parameters receive.
import { diagnostic, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { handlerCodes } from '../../diagnostics/handler-codes.js';
import { PLAIN_ARGUMENTS, type Argument, type Parameter } from '../../manifest/wiring.js';
import type { HandlerSite } from '../context.js';
import type { DeclaredParameter } from './declared.js';
import type { Inventory } from './inventory.js';
import { withArgument, type Demand, type ServiceLinker } from './service-linker.js';
import { mistakeIn, whyUnsupplied } from './unsupplied.js';

type RouteParam = HandlerSite['routeParams'][number];

/** What classifying needs besides the handler. */
export interface Linking {
  readonly inventory: Inventory;
  readonly services: ServiceLinker;
  readonly report: (found: Diagnostic) => void;
}

/** One parameter on one route. */
interface Question extends Linking {
  readonly site: HandlerSite;
  readonly parameter: DeclaredParameter;
  readonly position: number;
  readonly demand: Demand;
}

/** The kinds of type that say outright where their value comes from, and so outrank a name. */
const EXPLICIT = new Set(['body', 'query', 'form-request', 'key']);

const camelCase = (name: string): string =>
  name.replace(/[-_]+(.)/g, (_, next: string) => next.toUpperCase());
const routeLabel = ({ key }: HandlerSite): string => key ?? 'a route with a computed path';

function paramNamed({ routeParams }: HandlerSite, name: string): RouteParam | undefined {
  return (
    routeParams.find((param) => param.name === name) ??
    routeParams.find((param) => camelCase(param.name) === name)
  );
}

function byExchange({ site, parameter, position }: Question): Argument | undefined {
  const { meaning, name } = parameter;
  if (meaning.kind === 'request' || meaning.kind === 'response' || meaning.kind === 'params')
    return { kind: meaning.kind };
  const positional =
    site.kind === 'closure' && meaning.kind === 'untyped' ? PLAIN_ARGUMENTS[position] : undefined;
  if (positional && (positional !== 'params' || !paramNamed(site, name))) return { kind: positional };
  return name === 'params' && !EXPLICIT.has(meaning.kind) ? { kind: 'params' } : undefined;
}

/** The unknown part of a computed path may hold a parameter, which the boot then looks for. */
function presumedParam({ site, parameter: { meaning, name, absent } }: Question): RouteParam | undefined {
  const needsOne = meaning.kind === 'scalar' || (meaning.kind === 'class' && meaning.class.isModel);
  return site.key === undefined && needsOne && name !== '' && !absent ? { name, optional: false } : undefined;
}

function modelFor({ inventory, services, parameter, demand }: Question, param: string): Argument {
  const { meaning, absent, typeText } = parameter;
  const model = meaning.kind === 'class' && meaning.class.isModel ? meaning.class : undefined;
  const isBound = inventory.binders.has(param);
  if (model && !isBound) services.canImport(model, demand);
  if (!model && !isBound) services.unproven.push({ kind: 'binder', param, typeText, ...demand });
  return { kind: 'model', param, absent, class: model?.export && model };
}

function byRouteParam(question: Question): Argument | undefined {
  const { site, parameter, inventory, report } = question;
  const { meaning, name, absent, source } = parameter;
  const found = paramNamed(site, name) ?? presumedParam(question);
  if (!found) return undefined;
  const param = found.name;
  const isBound = inventory.binders.has(param);
  if (EXPLICIT.has(meaning.kind) && !isBound) return undefined;
  if (found.optional && !absent && meaning.kind !== 'untyped') {
    report(diagnostic(handlerCodes.optionalRouteParameter, source, param, name, routeLabel(site)));
  }
  if (meaning.kind === 'scalar')
    return { kind: 'route-value', param, absent, conversion: meaning.conversion };
  if (meaning.kind !== 'untyped' || isBound) return modelFor(question, param);
  return { kind: 'route-value', param, absent: 'undefined', conversion: { choices: [], types: ['string'] } };
}

function byInput({ services, parameter: { meaning, absent }, demand }: Question): Argument | undefined {
  if (meaning.kind === 'body' && absent === 'undefined') return { ...meaning, isOptional: true };
  if (meaning.kind === 'form-request') services.need(meaning.class, demand);
  return 'type' in meaning ? meaning : undefined;
}

/** An optional model whose name is off by a letter would otherwise be missing on every request. */
function isStrayModel({ site, parameter: { meaning } }: Question, spareParams: readonly string[]): boolean {
  return (
    site.key !== undefined && meaning.kind === 'class' && meaning.class.isModel && spareParams.length > 0
  );
}

function argumentFor(question: Question, spareParams: readonly string[]): Argument {
  const { site, parameter, demand, inventory, services, report } = question;
  const mistake = mistakeIn(parameter);
  if (mistake) {
    report(mistake);
    return { kind: 'nothing' };
  }
  const isStray = parameter.absent && isStrayModel(question, spareParams);
  const argument =
    byExchange(question) ??
    byRouteParam(question) ??
    byInput(question) ??
    (isStray ? undefined : services.supply(parameter, demand));
  if (!argument)
    report(whyUnsupplied(inventory, parameter, demand.chain, { label: routeLabel(site), spareParams }));
  return argument ?? { kind: 'nothing' };
}

/** Decides what each parameter of a handler receives on one route. `label` names the handler in messages. */
export function classify(
  linking: Linking,
  site: HandlerSite,
  label: string,
  parameters: readonly DeclaredParameter[],
): Parameter[] {
  const { inventory, services, report } = linking;
  const taken = new Set(parameters.map(({ name }) => paramNamed(site, name)));
  const spareParams = site.routeParams.filter((param) => !taken.has(param)).map(({ name }) => name);
  return parameters.map((parameter, position) => {
    const demand = { chain: [label], source: parameter.source };
    const question = { inventory, services, report, site, parameter, position, demand };
    return withArgument(parameter, argumentFor(question, spareParams));
  });
}
