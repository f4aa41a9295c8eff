import type { Argument, Handler } from '../manifest/wiring.js';
import { indent, literal, Names, propertyAccess } from './code.js';
import { asArgument, listLines, makeCall } from './dispatcher-calls.js';
import { fitted, type DispatcherScope } from './dispatcher-scope.js';

/** A value that is worked out before the handler is called, since it can refuse the request. */
interface Step {
  readonly variable: string;
  readonly expression: string;
  readonly mayWait: boolean;
}

/** Route parameters and models come first, then authorisation, then validation. */
const STEP_ORDER: readonly Argument['kind'][] = ['route-value', 'model', 'form-request', 'query', 'body'];

const mayWait = ({ kind }: Argument): boolean => kind === 'model' || kind === 'form-request';

function expressionFor(scope: DispatcherScope, argument: Argument): string {
  const call = (name: string, ...args: string[]): string =>
    `${scope.internal(name)}(${['req', ...args].join(', ')})`;
  switch (argument.kind) {
    case 'request':
      return 'req';
    case 'response':
      return 'res';
    case 'params':
      return 'req.params()';
    case 'route-value': {
      const { param, absent, conversion } = argument;
      return call(
        absent ? 'optionalRouteValue' : 'routeValue',
        literal(param),
        scope.converter(conversion, param),
      );
    }
    case 'model':
      return call(
        'routeModel',
        literal(argument.param),
        ...(argument.class ? [scope.className(argument.class)] : []),
      );
    case 'form-request':
      return call('resolveFormRequest', scope.class(argument.class), scope.validator(argument.type));
    case 'body':
      return call(argument.isOptional ? 'optionalBody' : 'validateBody', scope.validator(argument.type));
    case 'query':
      return call('validateQuery', scope.validator(argument.type));
    default:
      return makeCall(scope, 'req', argument);
  }
}

/** The steps in order, each inside the callback of the one before if that may have to be waited for. */
function bodyLines(
  scope: DispatcherScope,
  steps: readonly Step[],
  finish: (depth: number) => string[],
  depth = 1,
): string[] {
  const [step, ...rest] = steps;
  if (!step) return finish(depth);
  const { variable, expression } = step;
  if (!step.mayWait) return [`const ${variable} = ${expression};`, ...bodyLines(scope, rest, finish, depth)];
  return [
    `return ${scope.internal('andThen')}(${expression}, (${variable}) => {`,
    ...indent(bodyLines(scope, rest, finish, depth + 1)),
    '});',
  ];
}

function parameterList(scope: DispatcherScope, { kind, parameters }: Handler): string {
  const usesResponse = parameters.some(({ argument }) => argument.kind === 'response');
  const usesRequest =
    kind === 'action' || parameters.some(({ argument }) => !['response', 'nothing'].includes(argument.kind));
  const request = `${usesRequest ? 'req' : '_req'}: ${scope.helix('Request')}`;
  if (kind === 'action' && !usesResponse) return request;
  const both = `${request}, ${usesResponse ? 'res' : '_res'}: ${scope.helix('Response')}`;
  return kind === 'action' ? both : `${both}, handler: ${scope.type('Closure')}`;
}

function calleeOf(scope: DispatcherScope, handler: Handler): string {
  if (handler.kind === 'closure') return 'handler';
  const { controller, method } = handler;
  const make = controller.isSealed
    ? `req.make<Record<${literal(method)}, ${scope.type('Closure')}>>`
    : 'req.make';
  return propertyAccess(`${make}(${scope.class(controller)})`, method);
}

function commentLines({ routes }: Handler): string[] {
  const lines = routes.length > 0 ? [...new Set(routes)] : ['A route whose path is computed'];
  return lines.map((line) => `// ${line.replace(/[\p{Cc}\p{Cs}\u2028\u2029]/gu, ' ')}`);
}

/** `PostController.show` gives `postControllerShow`, and a closure on `GET /posts/{id}` gives `getPostsById`. */
export function functionHint(handler: Handler): string {
  if (handler.kind === 'action') {
    return `${handler.controller.name.replace(/^\p{Lu}/u, (initial) => initial.toLowerCase())}-${handler.method}`;
  }
  const [route = 'closure'] = handler.routes;
  return route
    .replace(/^\S+/, (methods) => methods.toLowerCase())
    .replace(/\{([\w-]+)(?:\??:[^/]*)?/g, '-by-$1')
    .replaceAll('_', '-');
}

/** The function that gathers a handler's arguments and calls it. */
export function dispatchFunction(scope: DispatcherScope, name: string, handler: Handler): string {
  // Everything that the function imports is named before its variables are, so that none hides an import.
  const signature = `function ${name}(${parameterList(scope, handler)}): unknown {`;
  const callee = calleeOf(scope, handler);
  const slots = handler.parameters.map((parameter) => ({
    parameter,
    expression: expressionFor(scope, parameter.argument),
  }));
  if (handler.parameters.some(({ argument }) => mayWait(argument))) scope.internal('andThen');

  const locals = new Names();
  const steps: (Step & { rank: number })[] = [];
  const args = slots.map(({ parameter, expression }) => {
    const { argument } = parameter;
    const rank = STEP_ORDER.indexOf(argument.kind);
    const variable = rank === -1 ? undefined : scope.local(parameter.name || argument.kind, locals);
    if (variable) steps.push({ variable, expression, rank, mayWait: mayWait(argument) });
    const value =
      'absent' in argument && argument.absent === 'null' ? `${variable} ?? null` : (variable ?? expression);
    if (handler.kind === 'closure') return value;
    return handler.isOverloaded ? fitted(value, false) : asArgument(value, parameter);
  });
  steps.sort((a, b) => a.rank - b.rank);

  return [
    ...commentLines(handler),
    signature,
    ...indent(bodyLines(scope, steps, (depth) => listLines(`return ${callee}(`, args, ');', depth))),
    '}',
  ].join('\n');
}
