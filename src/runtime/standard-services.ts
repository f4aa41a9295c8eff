import type { Assembly } from './assembly.js';
import { Config } from './config/config.js';
import { EventDispatcher } from './events/event-dispatcher.js';
import { HookManager } from './hooks/hook-manager.js';
import { Request } from './http/request.js';
import { Response } from './http/response.js';
import type { AbstractClass } from './keys.js';
import { createLogger, Logger } from './logging/logger.js';
import { requestId } from './logging/request-id.js';
import { ExtensionManager } from './providers/extension-manager.js';
import { RelationshipLoader } from './relations/relationship-loader.js';

/** Binds what every application has, each by its key and by its class. */
export function bindStandardServices({ app, container, config, events, hooks, compiled }: Assembly): void {
  const provide = (key: string, type: AbstractClass, value: unknown): void => {
    app.instance(key, value).alias(type, key);
  };
  provide('config', Config, config);
  provide('event_dispatcher', EventDispatcher, events);
  provide('hook_manager', HookManager, hooks);
  provide('extension_manager', ExtensionManager, new ExtensionManager(compiled.extensions));

  const logger = createLogger(config);
  container.bind('logger', 'singleton', () => logger, {
    forRequest: ({ exchange }) => logger.withLazy(() => ({ requestId: requestId(exchange) })),
  });
  app.alias(Logger, 'logger');

  container.bind(RelationshipLoader, 'singleton', () => new RelationshipLoader(app), {
    forRequest: (req) => new RelationshipLoader(req),
  });
  container.bind(Request, 'request', (req) => req);
  container.bind(Response, 'request', (req) => req!.exchange.response);
}
