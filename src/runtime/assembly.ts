import type { Application } from './application.js';
import type { CompiledApp } from './compiled-app.js';
import { Config } from './config/config.js';
import { Container } from './container/container.js';
import { EventDispatcher } from './events/event-dispatcher.js';
import { HookManager } from './hooks/hook-manager.js';
import { AppHost } from './kernel/app-host.js';
import { Kernel } from './kernel/kernel.js';
import { builtInMiddleware } from './middleware/built-in.js';
import { Throttles } from './middleware/throttle.js';
import { LayerResolver } from './pipeline/layers.js';
import { ProviderRegistry } from './providers/provider-registry.js';
import type { RouteCollector } from './router/collector.js';
import { RouteRegistry } from './router/route-registry.js';
import { Tracing } from './tracing/tracing.js';

/** The parts of one application, connected. `Application` is their public face. */
export class Assembly {
  readonly config: Config;
  readonly container: Container;
  readonly hooks = new HookManager();
  readonly events: EventDispatcher;
  readonly layers: LayerResolver;
  readonly routes: RouteRegistry;
  readonly providers: ProviderRegistry;
  readonly throttles: Throttles;
  readonly tracing: Tracing;
  readonly host: AppHost;
  readonly kernel: Kernel;
  /** Where the docs page is, if it is on. */
  docsPath: string | undefined;

  constructor(
    readonly app: Application,
    readonly collector: RouteCollector,
    readonly compiled: CompiledApp,
  ) {
    const replan = (): void => this.kernel.invalidate();
    this.config = new Config(compiled.config);
    this.container = new Container(app, compiled.wiring.factories);
    this.events = new EventDispatcher(this.container, replan);
    this.throttles = new Throttles(compiled.root, this.config, () => app.make('logger'));
    this.tracing = new Tracing(compiled.root, this.config);
    this.layers = new LayerResolver(
      compiled.wiring.middleware,
      builtInMiddleware(this.config, this.throttles),
      this.container,
    );
    this.routes = new RouteRegistry(collector, this.layers, compiled.table);
    this.providers = new ProviderRegistry(app, this.container, collector);
    this.host = new AppHost(compiled.root, this.config, this.container, this.routes, this.tracing);
    this.kernel = new Kernel(app, this.host, this);
    this.hooks.changed = replan;
    collector.handlers.admit = (controller) => this.container.admit(controller, 'request');
    collector.changed = () => {
      this.routes.invalidate();
      replan();
    };
  }

  /** Shuts the providers down, and closes Helix's own connections. `deadline` is a time of `performance.now()`. */
  async release(deadline = performance.now() + this.host.settings.shutdownTimeout): Promise<void> {
    await this.providers.shutDown((error) => this.host.report(error), deadline);
    this.throttles.close();
  }
}
