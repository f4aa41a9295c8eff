export { Application, type ApplicationOptions } from '../runtime/application.js';
export type { CreateAppOptions } from '../runtime/create-application.js';
export type { Address, ListenOptions } from '../runtime/server/http-server.js';
export type { Key, Resolver, Service, Services } from '../runtime/keys.js';
export type { Factory, ScopedFactory } from '../runtime/service-host.js';
export { Logger } from '../runtime/logging/logger.js';

export { Router, type PendingGroup } from '../runtime/router/router.js';
export type { GroupBuilder, ResourceBuilder, RouteBuilder } from '../runtime/router/builders.js';
export type { Handler, RouteInfo, RouteMatch } from '../runtime/router/route.js';
export { route, type RouteName, type RouteNames } from '../runtime/router/route-names.js';
export type { RouteRegistry } from '../runtime/router/route-registry.js';
export type { ResourceOptions } from '../routing/resource.js';

export {
  BaseMiddleware,
  type Middleware,
  type MiddlewareFunction,
  type MiddlewareInterface,
  type Next,
} from '../runtime/pipeline/middleware.js';
export type { CorsOptions } from '../runtime/middleware/cors.js';
export type { CsrfOptions } from '../runtime/middleware/csrf.js';
export { fromNode, type NodeMiddleware } from '../runtime/middleware/from-node.js';

export { ServiceProvider } from '../runtime/providers/service-provider.js';
export { ExtensionManager, type Extension } from '../runtime/providers/extension-manager.js';
export { HookManager } from '../runtime/hooks/hook-manager.js';
export type { ConsoleCommand, Hooks } from '../runtime/hooks/hook-types.js';
export { ApplicationStarted, Event, RequestReceived, ResponseSent } from '../runtime/events/event.js';
export { EventDispatcher, type Events, type Listener } from '../runtime/events/event-dispatcher.js';
