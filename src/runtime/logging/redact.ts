/** Parts that make a name secret wherever they stand in it. */
const SECRET_PART =
  /passw(or)?d|passphrase|secret(?!ar)|authori[sz]ation|cookie|credential|rawheaders|(api|app|private|access|auth|master|encryption|signing|subscription)[-_]?key/i;
/** Last words that do, so that `authorId`, `bypass` and `tokenCount` stay readable. */
const SECRET_ENDING =
  /(token|(^|_)(pass|pwd|pin|otp|jwt|bearer|auth|signature|sig|session|session_?id|sid|cv[cv]|card_?number))$/;
const URL_PASSWORD = /(:\/\/[^\s:/@]*:)[^\s/]+@/g;
const QUERY_FIELD = /([?&])([\w.-]+)=[^\s&#"'?]+/g;
const HIDDEN = '[redacted]';
const MAX_DEPTH = 8;

function isSecret(name: string): boolean {
  const words = name.replace(/(?<=[a-z\d])(?=[A-Z])|[-. ]/g, '_').toLowerCase();
  return SECRET_PART.test(name) || SECRET_ENDING.test(words);
}

/** Hides the password of any URL in a text, and the secret fields of its query. */
export function redactText(text: string): string {
  return text
    .replace(URL_PASSWORD, `$1${HIDDEN}@`)
    .replace(QUERY_FIELD, (field, lead: string, name: string) =>
      isSecret(name) ? `${lead}${name}=${HIDDEN}` : field,
    );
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
    Object.entries(data).map(([key, item]) => [key, isSecret(key) ? HIDDEN : redact(item, inside)]),
  );
}
