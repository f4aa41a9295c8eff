import { AsciiText, type Content } from '../http/outgoing/content.js';
import { ByteSink, roomFor } from './byte-sink.js';
import { JsonSizes, reachesThreshold } from './estimate.js';
import { pool } from './pool.js';
import { MAX_TEXT_SIZE, type Serializer } from './serializer.js';
import { isJoinable, joinObject } from './small-object.js';
import { stringify } from './stringify.js';

/** The thresholds see only the top level, so JSON of more than this is pooled whatever they say. */
const MAX_UNPOOLED_SIZE = JsonSizes.POOLING_STRING_THRESHOLD;

/**
 * The JSON of a value, as the body of a response. `undefined` is sent as `null`.
 *
 * The body never refers to pooled memory. A response can be kept for any length of time, by a slow client or
 * by the app, and nothing tells when the app has let go of it.
 */
export function encodeJson(value: unknown, serializer?: Serializer): Content {
  if (!pool.settings.enabled) return stringify(value);
  const isLarge = reachesThreshold(value);
  if (serializer && (isLarge || serializer.lastSize > MAX_UNPOOLED_SIZE) && serializer.takesTurn())
    return serializer.encode(value);

  const json = !isLarge && isJoinable(value) ? joinObject(value) : stringify(value);
  if (typeof json !== 'string') return json;
  if (serializer) serializer.lastSize = json.length;
  return isLarge || json.length > MAX_UNPOOLED_SIZE ? throughPool(json) : json;
}

/** Like `encodeJson`, indented by two spaces. */
export function encodePrettyJson(value: unknown): Content {
  const json = stringify(value, 2);
  const isLarge = reachesThreshold(value) || json.length > MAX_UNPOOLED_SIZE;
  return isLarge && pool.settings.enabled ? throughPool(json) : json;
}

/** With room to spare, one pass over the text both encodes and measures it. */
function throughPool(json: string): Content {
  const sink = new ByteSink(Math.max(roomFor(json), pool.settings.default_capacity));
  try {
    const size = sink.text(json);
    return size === json.length && size <= MAX_TEXT_SIZE ? new AsciiText(json) : sink.toBytes();
  } finally {
    sink.release();
  }
}
