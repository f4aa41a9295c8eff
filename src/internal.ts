// What generated code imports. It changes with the format of `.helix/`, so apps must not import it.

// Starting an app
export type { RouteTable } from './routing/table.js';
export type { Closure, CompiledApp, Wiring } from './runtime/compiled-app.js';
export { loadEnvironment } from './runtime/config/env.js';
export { createApplication, type CreateAppOptions } from './runtime/create-application.js';
export type { CompiledApi } from './runtime/openapi/load-api.js';
export { runCommand } from './runtime/server/run-command.js';
export { runServer } from './runtime/server/run-server.js';

// The dispatcher
export { andThen } from './runtime/awaitable.js';
export {
  asBigint,
  asBoolean,
  asInt,
  asNumber,
  asString,
  either,
  oneOf,
} from './runtime/dispatch/converters.js';
export { makeIfBound } from './runtime/dispatch/make-if-bound.js';
export { optionalBody } from './runtime/dispatch/optional-body.js';
export { routeModel } from './runtime/dispatch/route-model.js';
export { optionalRouteValue, routeValue } from './runtime/dispatch/route-value.js';

// Validators
export { formats } from './constraints/formats.js';
export { isLonger, isShorter } from './constraints/length.js';
export { fitsTemplate, type Template } from './constraints/template.js';
export { setField, type Fields } from './runtime/http/input/dot-path.js';
export { anyOf } from './runtime/validation/any-of.js';
export type { Key as InputKey } from './runtime/validation/failures.js';
export { ownField } from './runtime/validation/fields.js';
export { descend } from './runtime/validation/nesting.js';
export { resolveFormRequest } from './runtime/validation/resolve-form-request.js';
export type { Run } from './runtime/validation/run.js';
export { validateBody, validateQuery, type Validator } from './runtime/validation/validate.js';

// JSON writers
export type { JsonOutput } from './runtime/json/json-output.js';
export { isInstance, type Members } from './runtime/json/records.js';
export type { JsonKey } from './runtime/json/stringify.js';
export { withWriter } from './runtime/json/with-writer.js';
