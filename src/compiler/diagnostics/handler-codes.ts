import type { Catalogue } from './diagnostic.js';

/** Who needs what, from the outermost user inwards. */
type Chain = readonly string[];

const arrows = (chain: Chain): string => chain.join(' -> ');
const neededBy = (chain: Chain): string => (chain.length > 0 ? ` Needed by ${arrows(chain)}.` : '');
const parameter = (name: string): string => (name === '' ? 'this parameter' : `the parameter '${name}'`);

const BIND_IT = "Bind it in a provider's register()";

/** HX3xxx: handlers and what they ask for. */
export const handlerCodes = {
  unsuppliedParameter: {
    code: 'HX3001',
    severity: 'error',
    summary: 'Nothing can supply a parameter of a handler.',
    explain: (name: string, type: string, route: string, suggestion: string) => ({
      message: `Nothing can supply ${parameter(name)} of type ${type} on ${route}.${suggestion}`,
      remedy:
        "Name it after a parameter of the route, or type it as Request, Response, Body<T>, Query<T>, Service<'key'> or a class.",
    }),
  },
  unresolvedType: {
    code: 'HX3002',
    severity: 'error',
    summary: 'The type of a parameter does not resolve.',
    explain: (type: string, name: string) => ({
      message: `The type '${type}' does not resolve, so the compiler cannot tell what ${parameter(name)} needs.`,
      remedy: 'Import or declare it, and check the path of its import.',
    }),
  },
  globalType: {
    code: 'HX3003',
    severity: 'error',
    summary: "`Request`, `Response` or `Body` is not imported, so it is not Helix's.",
    explain: (type: string) => ({
      message: `'${type}' is not imported here, so it does not mean Helix's ${type}.`,
      remedy: `Add: import type { ${type} } from 'helix-framework';`,
    }),
  },
  optionalRouteParameter: {
    code: 'HX3004',
    severity: 'error',
    summary: 'A route parameter is optional, but the handler requires it.',
    explain: (param: string, name: string, route: string) => ({
      message: `{${param}?} is optional on ${route}, but the handler requires '${name}'.`,
      remedy: `Write '${name}?', or give it a default value.`,
    }),
  },
  unboundModel: {
    code: 'HX3005',
    severity: 'error',
    summary: 'Nothing turns a route parameter into the model that a handler asks for.',
    explain: (param: string, type: string, suggestion: string) => ({
      message: `Nothing turns the route parameter {${param}} into ${type}.${suggestion}`,
      remedy: `Call app.bind('${param}', fn), or give its class a static findForRoute(value). If it is no model, rename the parameter.`,
    }),
  },
  modelWithoutParameter: {
    code: 'HX3006',
    severity: 'error',
    summary: 'A class with `findForRoute` is asked for by a name that is no route parameter.',
    explain: (type: string, name: string, suggestion: string) => ({
      message: `${type} is found by a route parameter, but ${parameter(name)} names none.${suggestion}`,
      remedy: "Give a handler's parameter the name of the route's. A resource takes { param: 'name' }.",
    }),
  },
  middlewareClash: {
    code: 'HX3007',
    severity: 'error',
    summary: 'Two exports of app/middleware/ get one name.',
    explain: (name: string, other: string) => ({
      message: `The middleware name '${name}' already belongs to ${other}.`,
      remedy: 'Rename one of them.',
    }),
  },
  computedClosure: {
    code: 'HX3008',
    severity: 'error',
    summary: 'A closure on a computed path takes more than `(req, res, params)`.',
    explain: () => ({
      message:
        'The method or path of this route is computed, so its closure can take only (req, res, params).',
      remedy: "Make the path a constant, or move the closure into a controller's method.",
    }),
  },
  ambiguousClosure: {
    code: 'HX3009',
    severity: 'error',
    summary: 'Two closures on one method and path take different parameters.',
    explain: (route: string, other: string) => ({
      message: `The closure at ${other} also handles ${route}, and takes different parameters.`,
      remedy: "Give both the same parameters, or move one into a controller's method.",
    }),
  },
  unawaitedAuthorize: {
    code: 'HX3010',
    severity: 'error',
    summary: '`authorize()` is not awaited.',
    explain: () => ({
      message: 'authorize() is not awaited, so the code after it runs even when the policy refuses.',
      remedy: "Write 'await this.authorize(...)' in an async method, or return its promise.",
    }),
  },
  unexportedClass: {
    code: 'HX3011',
    severity: 'error',
    summary: 'A class that generated code has to import is not exported.',
    explain: (type: string, isOwn: boolean, chain: Chain) => ({
      message: `The class ${type} is not exported.${neededBy(chain)}`,
      remedy: isOwn
        ? `Declare it at the top level of its file, as 'export class ${type}'.`
        : `Bind an instance to a string key, and ask for Service<'key', ${type}>.`,
    }),
  },
  unsuppliedConstructor: {
    code: 'HX3012',
    severity: 'error',
    summary: 'Nothing can supply a parameter of a constructor.',
    explain: (name: string, type: string, chain: Chain) => ({
      message: `Nothing can supply ${parameter(name)} of type ${type}.${neededBy(chain)}`,
      remedy:
        "Type it as a class, an interface or Service<'key'>, give it a default, or bind its class with a factory.",
    }),
  },
  misplacedInput: {
    code: 'HX3013',
    severity: 'error',
    summary: 'A constructor asks for `Body`, `Query` or a form request.',
    explain: (type: string, chain: Chain) => ({
      message: `Only a handler can ask for ${type}, not a constructor.${neededBy(chain)}`,
      remedy: 'Move the parameter to the handler, and pass its value on from there.',
    }),
  },
  unboundClass: {
    code: 'HX3014',
    severity: 'error',
    summary: 'A class that the compiler cannot build has no binding.',
    explain: (type: string, reason: string, chain: Chain) => ({
      message: `${type} ${reason}, and nothing binds it.${neededBy(chain)}`,
      remedy: `${BIND_IT}: this.app.singleton(${type}, () => ...).`,
    }),
  },
  unboundKey: {
    code: 'HX3015',
    severity: 'error',
    summary: 'Nothing binds the key of a `Service` parameter.',
    explain: (key: string, chain: Chain, suggestion: string) => ({
      message: `Nothing binds the key '${key}'.${neededBy(chain)}${suggestion}`,
      remedy: `${BIND_IT}: this.app.singleton('${key}', ...).`,
    }),
  },
  noImplementer: {
    code: 'HX3016',
    severity: 'error',
    summary: 'No class of the app implements an interface that is asked for.',
    explain: (type: string, chain: Chain, suggestion: string) => ({
      message: `No class of the app implements ${type}.${neededBy(chain)}${suggestion}`,
      remedy: `Write 'implements ${type}' on a class, or ask for Service<'key', ${type}>. For input, a handler asks for Body<${type}> or Query<${type}>.`,
    }),
  },
  severalImplementers: {
    code: 'HX3017',
    severity: 'error',
    summary: 'Several classes implement an interface that is asked for.',
    explain: (type: string, classes: readonly string[], chain: Chain) => ({
      message: `${type} is implemented by ${classes.join(' and by ')}.${neededBy(chain)}`,
      remedy: `Ask for one of them, or make ${type} an abstract class and bind it in a provider.`,
    }),
  },
  dependencyCycle: {
    code: 'HX3018',
    severity: 'error',
    summary: 'Services need one another in a circle.',
    explain: (chain: Chain) => ({
      message: `These services need one another in a circle: ${arrows(chain)}.`,
      remedy:
        'Move what they share into a class of its own, or let one ask for Application and make() the other later.',
    }),
  },
  singletonNeedsRequest: {
    code: 'HX3019',
    severity: 'error',
    summary: 'A singleton needs the request, or something that lives for one request.',
    explain: (chain: Chain) => ({
      message: `The singleton ${chain[0]} would keep what belongs to one request: ${arrows(chain)}.`,
      remedy: 'Bind it with scoped(), or pass what it needs of the request to its methods.',
    }),
  },
} satisfies Catalogue;
