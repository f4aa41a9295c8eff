export { andThen } from '../runtime/awaitable.js';
export {
  asBigint,
  asBoolean,
  asInt,
  asNumber,
  asString,
  either,
  oneOf,
} from '../runtime/dispatch/converters.js';
export { makeIfBound } from '../runtime/dispatch/make-if-bound.js';
export { optionalBody } from '../runtime/dispatch/optional-body.js';
export { routeModel } from '../runtime/dispatch/route-model.js';
export { optionalRouteValue, routeValue } from '../runtime/dispatch/route-value.js';
