// What may be flashed. Each function takes a snapshot, as JSON would.

/** Messages by field. */
export type FieldErrors = Readonly<Record<string, string | readonly string[]>>;

const PASSWORD_FIELD = /pass[_-]?(word|wd|phrase|code)|pwd|(^|[^a-z])pass([^a-z]|$)/i;

function isUpload(value: unknown): boolean {
  return (
    typeof (value as { getClientFilename?: unknown } | null | undefined)?.getClientFilename === 'function'
  );
}

function keepHarmless(this: Record<string, unknown>, key: string, value: unknown): unknown {
  if (PASSWORD_FIELD.test(key) || isUpload(this[key])) return undefined;
  return Array.isArray(value) ? value.filter((item) => !isUpload(item)) : value;
}

function snapshot(value: unknown): unknown {
  const json = JSON.stringify(value, keepHarmless) as string | undefined;
  return json === undefined ? undefined : JSON.parse(json);
}

/** Fields without passwords and uploaded files, at any depth. */
export function inputToFlash(input: object): Record<string, unknown> {
  return snapshot(input) as Record<string, unknown>;
}

/** The arguments of `with`. A key such as `passwordChanged` names a notice, not a field, so it stays. */
export function valuesToFlash(key: string | object, value: unknown): Record<string, unknown> {
  if (typeof key !== 'string') return inputToFlash(key);
  return /password(.?confirm(ation)?)?$/i.test(key) ? {} : { [key]: snapshot(value) };
}

/** A list of messages for each field. Those about a password are kept. */
export function errorsToFlash(errors: FieldErrors): Record<string, string[]> {
  if (typeof errors !== 'object' || errors === null) {
    throw new TypeError("res.withErrors() takes messages by field, such as { email: 'Required.' }.");
  }
  return Object.fromEntries(Object.entries(errors).map(([field, messages]) => [field, [messages].flat()]));
}
