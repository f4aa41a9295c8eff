import type { BUILT_IN_MIDDLEWARE } from '../../routing/middleware-name.js';
import type { Config } from '../config/config.js';
import type { BuiltIn } from '../pipeline/layers.js';
import { cors } from './cors.js';
import { csrf } from './csrf.js';
import type { Throttles } from './throttle.js';

/** The middleware that every app can name, with its settings from `config/http.ts`. */
export function builtInMiddleware(config: Config, throttles: Throttles): Map<string, BuiltIn> {
  const makers: Record<(typeof BUILT_IN_MIDDLEWARE)[number], BuiltIn> = {
    throttle: throttles.create,
    cors: (origins) => cors(config.get('http.cors'), origins),
    csrf: (origins) => csrf(config.get('http.csrf'), origins),
  };
  return new Map(Object.entries(makers));
}
