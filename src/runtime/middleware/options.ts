import { SetupError } from '../setup-error.js';

/** Fills in a middleware's settings. A misspelt key fails, since it could leave a guard open. */
export function withDefaults<T extends object>(setting: string, given: unknown, defaults: T): T {
  if (given === undefined) return defaults;
  if (typeof given !== 'object' || given === null) throw new SetupError(`${setting} must be an object.`);
  const entries = Object.entries(given).filter(([, value]) => value !== undefined);
  for (const [key, value] of entries) {
    if (!Object.hasOwn(defaults, key)) {
      throw new SetupError(`${setting}.${key} is not a setting. Known: ${Object.keys(defaults).join(', ')}.`);
    }
    const expected = kindOf(defaults[key as keyof T]);
    if (kindOf(value) !== expected) throw new SetupError(`${setting}.${key} must be ${expected}.`);
  }
  return { ...defaults, ...Object.fromEntries(entries) };
}

function kindOf(value: unknown): string {
  return Array.isArray(value) ? 'an array' : `a ${typeof value}`;
}

/** Tests an `Origin` header against origins such as `https://example.com` or `https://*.example.com`. */
export function originMatcher(setting: string, origins: readonly string[]): (origin: string) => boolean {
  const patterns = origins.map((text) => {
    const [, scheme, wildcard, rest] =
      /^([a-z][a-z\d+.-]*:\/\/)(\*(?=\.))?([^\s/*?#@]+)\/?$/i.exec(text) ?? [];
    if (!scheme || !rest)
      throw new SetupError(`${setting} has "${text}", which is no origin like https://example.com.`);
    return { start: scheme.toLowerCase(), end: rest.toLowerCase(), wildcard };
  });
  return (origin) =>
    patterns.some(({ start, end, wildcard }) =>
      wildcard
        ? origin.startsWith(start) &&
          origin.endsWith(end) &&
          /^[a-z\d.-]+$/.test(origin.slice(start.length, -end.length))
        : origin === start + end,
    );
}
