import { HttpError } from '../http/http-error.js';
import type { Request } from '../http/request.js';
import type { Converter } from './converters.js';

function refuse(name: string, converter: Converter<unknown>): never {
  throw new HttpError(400, `The route parameter "${name}" must be ${converter.expected}.`);
}

/** The converted value of a route parameter that the URL may leave out. Other text is a 400. */
export function optionalRouteValue<T>(req: Request, name: string, converter: Converter<T>): T | undefined {
  // An absent parameter that is named like a member of `Object.prototype` must not find that member.
  const text: unknown = req.exchange.params[name];
  return typeof text === 'string' ? (converter.convert(text) ?? refuse(name, converter)) : undefined;
}

/** The converted value of a route parameter. Other text is a 400. */
export function routeValue<T>(req: Request, name: string, converter: Converter<T>): T {
  return optionalRouteValue(req, name, converter) ?? refuse(name, converter);
}
