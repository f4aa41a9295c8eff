const TOKEN = /^[\w!#$%&'*+.^`|~-]+$/;
const MAX_REMEMBERED = 512;
const MAX_REMEMBERED_LENGTH = 64;

/** An app uses few names, and looking one up costs a fraction of checking it and changing its case. */
const keys = new Map<string, string>();

/** The name of a header in lower case, unless it is no valid name. */
export function validHeaderKey(name: string): string | undefined {
  return keys.get(name) ?? learn(name);
}

/** The name of a header in lower case. */
export function headerKey(name: string): string {
  return validHeaderKey(name) ?? name.toLowerCase();
}

function learn(name: string): string | undefined {
  if (typeof name !== 'string' || !TOKEN.test(name)) return undefined;
  const key = name.toLowerCase();
  if (keys.size === MAX_REMEMBERED) keys.clear();
  if (name.length <= MAX_REMEMBERED_LENGTH) keys.set(name, key);
  return key;
}
