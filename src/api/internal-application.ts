export type { RouteTable } from '../routing/table.js';
export type { Closure, CompiledApp, Wiring } from '../runtime/compiled-app.js';
export { loadEnvironment } from '../runtime/config/env.js';
export { createApplication, type CreateAppOptions } from '../runtime/create-application.js';
export type { CompiledApi } from '../runtime/openapi/load-api.js';
export { runCommand } from '../runtime/server/run-command.js';
export { runServer } from '../runtime/server/run-server.js';
