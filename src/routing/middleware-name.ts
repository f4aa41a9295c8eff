/** The middleware that every app can name. */
export const BUILT_IN_MIDDLEWARE = ['throttle', 'cors', 'csrf'] as const;

/** Splits `throttle:60,1` into its name and its parameters. */
export function parseMiddlewareName(text: string): { name: string; params: string[] } {
  const colon = text.indexOf(':');
  if (colon === -1) return { name: text, params: [] };
  const rest = text.slice(colon + 1);
  return {
    name: text.slice(0, colon),
    params: rest === '' ? [] : rest.split(',').map((part) => part.trim()),
  };
}
