const SECRET_KEY =
  /passw(or)?d|passphrase|secret|token$|authorization|cookie|credential|(api|app|private|access)[-_]?key/i;
const URL_PASSWORD = /(:\/\/[^\s:/@]*:)[^\s/@]+@/g;
const HIDDEN = '[redacted]';
const MAX_DEPTH = 8;

/** Hides the password of any URL in a text. */
export function redactText(text: string): string {
  return text.replace(URL_PASSWORD, `$1${HIDDEN}@`);
}

function describeError(error: Error): object {
  const { name, message, stack, cause } = error;
  const errors = error instanceof AggregateError ? (error.errors as unknown) : undefined;
  return { ...error, name: undefined, type: name, message, stack, cause, errors };
}

function plain(value: object): unknown {
  if (value instanceof Error) return describeError(value);
  if (value instanceof Map || value instanceof Headers)
    return Object.fromEntries(value as Map<string, unknown>);
  if (value instanceof Set) return [...(value as Set<unknown>)];
  if (ArrayBuffer.isView(value)) return `[${value.byteLength} bytes]`;
  return 'toJSON' in value && typeof value.toJSON === 'function' ? (value.toJSON as () => unknown)() : value;
}

/** A copy fit for a log: errors spelled out, and secrets hidden at any depth, which pino's paths can't do. */
export function redact(value: unknown, parents: readonly object[] = []): unknown {
  if (typeof value === 'string') return redactText(value);
  if (typeof value !== 'object' || value === null) return value;
  if (parents.includes(value)) return '[circular]';
  if (parents.length >= MAX_DEPTH) return '[too deep]';
  const data = plain(value);
  if (typeof data !== 'object' || data === null) return redact(data);
  const inside = [...parents, value];
  if (Array.isArray(data)) return data.map((item) => redact(item, inside));
  return Object.fromEntries(
    Object.entries(data).map(([key, item]) => [key, SECRET_KEY.test(key) ? HIDDEN : redact(item, inside)]),
  );
}
