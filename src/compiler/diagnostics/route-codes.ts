import type { Catalogue } from './diagnostic.js';

/** HX2xxx: routes, as they are declared. */
export const routeCodes = {
  noRouteFunction: {
    code: 'HX2001',
    severity: 'error',
    summary: 'A route file does not export a function as its default.',
    explain: () => ({
      message: 'This route file does not export a function as its default.',
      remedy: "Declare the routes inside 'export default function (app: Router) { ... }'.",
    }),
  },
  badPattern: {
    code: 'HX2002',
    severity: 'error',
    summary: 'A path is not a valid pattern.',
    explain: (path: string, reason: string) => ({
      message: `${path} is not a valid pattern: ${reason}.`,
      remedy: 'A parameter is written {id}, {id?} or {id:regex}, and a path may end in /*.',
    }),
  },
  unknownHttpMethod: {
    code: 'HX2003',
    severity: 'error',
    summary: '`match` is given no method, or one that Node does not accept.',
    explain: (method: string | undefined, suggestion: string) => ({
      message:
        method === undefined
          ? 'This route has no method.'
          : `'${method}' is not an HTTP method.${suggestion}`,
      remedy: "Name methods that Node's http.METHODS lists, or use any().",
    }),
  },
  duplicateName: {
    code: 'HX2004',
    severity: 'error',
    summary: 'Two routes have one name.',
    explain: (name: string, first: string) => ({
      message: `The route name '${name}' already belongs to ${first}.`,
      remedy: 'Give one of them another name.',
    }),
  },
  unknownController: {
    code: 'HX2005',
    severity: 'error',
    summary: 'A handler names a controller that the app does not export.',
    explain: (name: string, suggestion: string) => ({
      message: `There is no controller '${name}'.${suggestion}`,
      remedy: "Correct the name, export or import the class, or create it with 'helix make:controller'.",
    }),
  },
  ambiguousController: {
    code: 'HX2006',
    severity: 'error',
    summary: "Several classes fit a `'Controller@method'` handler.",
    explain: (name: string, files: readonly string[]) => ({
      message: `'${name}' could be the class in ${files.join(' or in ')}.`,
      remedy: "Put its folder first, as in 'Admin/UserController@index', or write [Class, 'method'].",
    }),
  },
  unknownAction: {
    code: 'HX2007',
    severity: 'error',
    summary: 'A handler names a method that its controller does not have.',
    explain: (controller: string, method: string, suggestion: string) => ({
      message: `${controller} has no public method '${method}'.${suggestion}`,
      remedy: 'Correct the name, or add the method. It must not be private, protected or static.',
    }),
  },
  badHandler: {
    code: 'HX2008',
    severity: 'error',
    summary: 'A handler is missing, or has none of the three forms.',
    explain: () => ({
      message: 'This is not a route handler.',
      remedy: "A handler is a function, [Class, 'method'] or 'Class@method'.",
    }),
  },
  unknownMiddleware: {
    code: 'HX2009',
    severity: 'error',
    summary: 'A middleware name is not known.',
    explain: (name: string, suggestion: string) => ({
      message: `There is no middleware '${name}'.${suggestion}`,
      remedy: "Create it with 'helix make:middleware', or name it with app.aliasMiddleware() in a provider.",
    }),
  },
  emptyResource: {
    code: 'HX2010',
    severity: 'error',
    summary: "A resource's controller has none of the resource's actions.",
    explain: (controller: string, actions: readonly string[]) => ({
      message: `${controller} has none of the actions of a resource.`,
      remedy: `Give it at least one of ${actions.join(', ')}.`,
    }),
  },
  computedController: {
    code: 'HX2011',
    severity: 'error',
    summary: 'The controller or method of a handler is only known at run time.',
    explain: () => ({
      message: 'The compiler cannot tell which controller and method this is.',
      remedy: 'Write them as literals or constants, or wrap the call in a closure.',
    }),
  },
  asyncGroup: {
    code: 'HX2012',
    severity: 'error',
    summary: "A group's callback is async.",
    explain: () => ({
      message: "This group's callback is async, so routes after an await could lose the group's middleware.",
      remedy: 'Await what it needs before calling group(), and make the callback synchronous.',
    }),
  },
  severalHandlers: {
    code: 'HX2013',
    severity: 'error',
    summary: 'A route is given more than one handler.',
    explain: () => ({
      message: 'A route takes one handler, so this argument would be ignored.',
      remedy: 'Add middleware with .middleware(), as in app.get(path, handler).middleware(auth).',
    }),
  },
  unreachableRoute: {
    code: 'HX2101',
    severity: 'warning',
    summary: 'An earlier route answers every request that this one matches.',
    explain: (route: string, earlier: string) => ({
      message: `${route} is unreachable: ${earlier} comes first and matches all of its requests.`,
      remedy: 'Declare the more specific route first, or constrain the parameters of the earlier one.',
    }),
  },
  catastrophicConstraint: {
    code: 'HX2102',
    severity: 'warning',
    summary: 'A constraint can backtrack catastrophically.',
    explain: (name: string, regex: string) => ({
      message: `The constraint ${regex} of {${name}} can backtrack catastrophically: one URL could stall the server.`,
      remedy: 'Rewrite it so that a repeated part can match a text in only one way.',
    }),
  },
  routeFileCalled: {
    code: 'HX2103',
    severity: 'warning',
    summary: 'A route file is also called by another, so its routes are declared twice.',
    explain: (caller: string) => ({
      message: `These routes are declared twice: for ${caller}, and again on their own, without its prefix or middleware.`,
      remedy: 'Every file directly in routes/ is loaded. Move this one to a subfolder.',
    }),
  },
  conditionalRoutes: {
    code: 'HX2201',
    severity: 'note',
    summary: 'Routes depend on a condition that is only known at run time.',
    explain: () => ({
      message: 'Which routes are declared here is only known at run time.',
      remedy: 'They work as written. When they differ from the compiled ones, the table is built at boot.',
    }),
  },
  computedRoute: {
    code: 'HX2202',
    severity: 'note',
    summary: 'The path, methods or name of a route are only known at run time.',
    explain: (part: string) => ({
      message: `The ${part} of this route is only known at run time.`,
      remedy: 'It is settled at boot. Use literals and constants to have it checked and compiled.',
    }),
  },
  notFollowed: {
    code: 'HX2203',
    severity: 'note',
    summary: 'The compiler cannot follow the code that declares some routes.',
    explain: (what: string) => ({
      message: `The compiler cannot follow ${what}.`,
      remedy: 'Such routes are added at boot, and their closures receive only (req, res, params).',
    }),
  },
} satisfies Catalogue;
