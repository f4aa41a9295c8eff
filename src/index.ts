// Application and configuration
export { Application, type ApplicationOptions } from './runtime/application.js';
export type { Awaitable } from './runtime/awaitable.js';
export { Config } from './runtime/config/config.js';
export { env } from './runtime/config/env.js';
export type { CreateAppOptions } from './runtime/create-application.js';
export type { HttpConfig } from './runtime/http/settings.js';
export { Logger } from './runtime/logging/logger.js';
export type { Address, ListenOptions } from './runtime/server/http-server.js';

// Routing
export type { ParamName, Params } from './routing/path-params.js';
export type { ResourceOptions } from './routing/resource.js';
export type { GroupBuilder, ResourceBuilder, RouteBuilder } from './runtime/router/builders.js';
export { route, type RouteName, type RouteNames } from './runtime/router/route-names.js';
export type { RouteRegistry } from './runtime/router/route-registry.js';
export type { Handler, RouteInfo, RouteMatch } from './runtime/router/route.js';
export { Router, type PendingGroup } from './runtime/router/router.js';

// Requests
export type { BodyStream } from './runtime/http/body/body-stream.js';
export { Request, type AuthUser } from './runtime/http/request.js';
export type { UploadedFiles } from './runtime/http/request/request-input.js';
export { Uri } from './runtime/http/request/uri.js';
export { UPLOAD_ERR_OK, UploadedFile } from './runtime/http/uploads/uploaded-file.js';

// Responses
export type { CsvOptions } from './runtime/http/formats/csv.js';
export type { ServerSentEvent } from './runtime/http/formats/server-sent-event.js';
export type { XmlOptions } from './runtime/http/formats/xml.js';
export { HttpError, type HttpErrorOptions } from './runtime/http/http-error.js';
export type { CookieOptions } from './runtime/http/outgoing/set-cookie.js';
export type { JsonOptions } from './runtime/http/response-content.js';
export { Response } from './runtime/http/response.js';
export type { SseOptions } from './runtime/http/streams/event-stream.js';
export type { FileOptions } from './runtime/http/streams/file-body.js';
export type { StreamSource, StreamWriter } from './runtime/http/streams/producer.js';

// Validation
export { FormRequest } from './runtime/validation/form-request.js';
export type { Body, Int, Query } from './runtime/validation/input-types.js';
export type { Rule, Rules } from './runtime/validation/rules/rule-types.js';

// Middleware
export type { CorsOptions } from './runtime/middleware/cors.js';
export type { CsrfOptions } from './runtime/middleware/csrf.js';
export { fromNode, type NodeMiddleware } from './runtime/middleware/from-node.js';
export type { ThrottleOptions } from './runtime/middleware/throttle.js';
export {
  BaseMiddleware,
  type Middleware,
  type MiddlewareFunction,
  type MiddlewareInterface,
  type Next,
} from './runtime/pipeline/middleware.js';

// Controllers, models and relations
export { AuthorizationError } from './runtime/controllers/authorization-error.js';
export { BaseController } from './runtime/controllers/base-controller.js';
export { Controller } from './runtime/controllers/controller.js';
export type { Policy, PolicyMap } from './runtime/controllers/policies.js';
export { ModelNotFoundError } from './runtime/dispatch/model-not-found-error.js';
export { toMany, toOne, type Loaded, type Relation } from './runtime/relations/relation.js';
export { RelationshipLoader } from './runtime/relations/relationship-loader.js';

// Container, providers and extensions
export type { Key, Resolver, Service, Services } from './runtime/keys.js';
export { ExtensionManager, type Extension } from './runtime/providers/extension-manager.js';
export { ServiceProvider, type ProviderClass } from './runtime/providers/service-provider.js';
export type { Factory, ScopedFactory } from './runtime/service-host.js';

// Hooks and events
export { EventDispatcher, type Events, type Listener } from './runtime/events/event-dispatcher.js';
export { ApplicationStarted, Event, RequestReceived, ResponseSent } from './runtime/events/event.js';
export { HookManager } from './runtime/hooks/hook-manager.js';
export type { ConsoleCommand, Hooks } from './runtime/hooks/hook-types.js';

// JSON buffers
export { JsonBufferPool } from './runtime/json/json-buffer-pool.js';
export { JsonBuffer, type JsonLayout } from './runtime/json/json-buffer.js';
export type { JsonPoolSettings } from './runtime/json/pool-settings.js';
export type { JsonPoolHealth, JsonPoolStatistics } from './runtime/json/statistics.js';

// OpenAPI
export type { OpenApiConfig } from './runtime/openapi/config.js';

// Testing
export type { InjectedResponse, InjectOptions } from './runtime/testing/inject.js';
