import type { Config } from './config/config.js';
import type { EventDispatcher } from './events/event-dispatcher.js';
import type { HookManager } from './hooks/hook-manager.js';
import type { Logger } from './logging/logger.js';
import type { ExtensionManager } from './providers/extension-manager.js';

/** A class that can be built. */
export type Class<T = unknown> = new (...args: never[]) => T;

/** A class, abstract or not. */
export type AbstractClass<T = unknown> = abstract new (...args: never[]) => T;

/** What the container knows a service by. */
export type Key<T = unknown> = AbstractClass<T> | string;

/**
 * The types of the container's string keys. Add your own by module augmentation.
 *
 * @example
 * declare module 'helix-framework' {
 *   interface Services { mailer: Mailer }
 * }
 */
export interface Services {
  config: Config;
  logger: Logger;
  event_dispatcher: EventDispatcher;
  hook_manager: HookManager;
  extension_manager: ExtensionManager;
}

/** Asks for the container's binding of a string key, as the type of a parameter. */
export type Service<K extends string, T = K extends keyof Services ? Services[K] : unknown> = T;

/** Gives out services: the application, a request, or the argument of a factory. */
export interface Resolver {
  make<T>(key: AbstractClass<T>): T;
  make<K extends keyof Services>(key: K): Services[K];
  make<T = unknown>(key: string): T;
}
