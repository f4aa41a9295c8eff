import type { Assembly } from './assembly.js';
import { keyLabel } from './container/binding.js';
import { ApplicationStarted } from './events/event.js';
import { providersOf } from './providers/service-provider.js';
import { withRouter } from './request-context.js';
import { useRouteNames } from './router/route-names.js';
import { SetupError } from './setup-error.js';

/** Runs an application's providers and route files, and links what they declared. */
export async function boot(parts: Assembly, beforeBoot?: () => unknown): Promise<void> {
  const { app, providers, hooks, host } = parts;
  try {
    useRouteNames(host);
    await registerProviders(parts);
    await beforeBoot?.();
    await declareRoutes(parts);
    await providers.bootAll();
    await hooks.doAction('app.starting', app);
    await filterMiddleware(parts);
    checkRequirements(parts);
    host.reloadSettings();
    parts.kernel.plan();
    await hooks.doAction('app.started', app);
    await app.dispatch(new ApplicationStarted(app));
  } catch (error) {
    await parts.release();
    throw error;
  }
}

/** Extensions go first, so that the app's bindings replace theirs. */
async function registerProviders({ app, providers, compiled }: Assembly): Promise<void> {
  for (const { modules, aliases } of compiled.extensions.filter(({ enabled }) => enabled)) {
    for (const provider of modules.flatMap(providersOf)) await providers.register(provider, false);
    for (const [name, key] of Object.entries(aliases)) app.alias(name, key);
  }
  for (const provider of compiled.providers) await providers.register(provider, true);
  await providers.registered();
}

async function declareRoutes({ app, collector, compiled }: Assembly): Promise<void> {
  for (const declare of compiled.routeFiles) {
    await withRouter(app, () => collector.section(true, () => declare(app)));
  }
}

async function filterMiddleware({ collector, hooks }: Assembly): Promise<void> {
  collector.globalMiddleware = await hooks.applyFilter('middleware.stack', collector.globalMiddleware);
  for (const group of collector.groups) {
    const hook = `group.middleware./${group.prefix.slice(1)}` as const;
    // A group with no prefix of its own is already covered by the one around it.
    const nested = group.parent?.parent !== undefined && group.parent.prefix === group.prefix;
    if (nested || !hooks.hasHook(hook)) continue;
    group.middleware = await hooks.applyFilter(hook, group.ownStack());
    group.bare = [];
  }
  collector.changed();
}

function checkRequirements({ container, collector, compiled }: Assembly): void {
  const unmet = compiled.wiring.requires.flatMap((need) => {
    if ('service' in need) {
      return container.has(need.service)
        ? []
        : `Nothing is bound to ${keyLabel(need.service)}, which ${need.by} needs.`;
    }
    return collector.binders.has(need.binder)
      ? []
      : `There is no bind('${need.binder}'), which ${need.by} needs.`;
  });
  if (unmet.length > 0) throw new SetupError(unmet.join('\n'));
}
