import type { Dispatch } from '../compiled-app.js';
import { callPlainly } from '../router/handler-linker.js';
import type { JsonWriter } from './json-output.js';
import { Serializer } from './serializer.js';

/** A dispatch function whose requests have their JSON encoded by `writer`. */
export function withWriter(writer: JsonWriter, dispatch: Dispatch = callPlainly): Dispatch {
  let serializer: Serializer | undefined;
  return (req, res, handler) => {
    req.exchange.serializer = serializer ??= new Serializer(writer);
    return dispatch(req, res, handler);
  };
}
