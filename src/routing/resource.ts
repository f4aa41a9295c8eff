import { joinPaths, type RouteSpec } from './route-key.js';

/** Options of `resource` and `apiResource`. */
export interface ResourceOptions {
  /** The name of the route parameter, in place of `id`. */
  readonly param?: string;
}

/** One of the routes that a resource stands for. */
export interface ResourceRoute extends RouteSpec {
  readonly action: string;
}

const FORM_ACTIONS = ['create', 'edit'];

/** The routes of a resource at `path`, in matching order. An API resource has none that show a form. */
export function resourceRoutes(path: string, api: boolean, options: ResourceOptions = {}): ResourceRoute[] {
  const list = joinPaths('/', path);
  const item = joinPaths(list, `{${options.param ?? 'id'}}`);
  return [
    { action: 'index', methods: ['GET'], path: list },
    { action: 'create', methods: ['GET'], path: joinPaths(list, 'create') },
    { action: 'store', methods: ['POST'], path: list },
    { action: 'show', methods: ['GET'], path: item },
    { action: 'edit', methods: ['GET'], path: joinPaths(item, 'edit') },
    { action: 'update', methods: ['PUT', 'PATCH'], path: item },
    { action: 'destroy', methods: ['DELETE'], path: item },
  ].filter(({ action }) => !api || !FORM_ACTIONS.includes(action));
}

/** What a resource's route names start with: `/posts/{post}/comments` gives `posts.comments`. */
export function resourceName(path: string): string {
  return path
    .replace(/\{(?:[^{}]|\{[^{}]*\})*\}/g, '')
    .split('/')
    .filter(Boolean)
    .join('.');
}

/** The name of one action's route, given the resource's name. */
export function actionName(resource: string, action: string): string {
  return resource === '' ? action : `${resource}.${action}`;
}
