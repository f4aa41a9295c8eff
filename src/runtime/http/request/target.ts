const SLASH = 0x2f;
const ABSOLUTE_FORM = /^[a-z][a-z0-9+.-]*:\/\/([^/?#]*)/i;
const ESCAPE = /%[\da-f]{2}/gi;
const BAD_ESCAPE = /%(?![\da-f]{2})/i;
const UNRESERVED = /[\w.~-]/;

/** The path of a request target, still encoded. */
export function pathOf(target: string): string {
  if (target.charCodeAt(0) === SLASH) return before('#', before('?', target));
  return before('#', before('?', target.replace(ABSOLUTE_FORM, ''))) || '/';
}

/**
 * A path in the normal form of RFC 3986. Routing takes `/%61dmin` for `/admin`, so a guard that compares paths
 * has to see it so too. A path with a bad escape stays as it is, or `%%36%31` would become a good one.
 */
export function normalPath(path: string): string {
  if (!path.includes('%') || BAD_ESCAPE.test(path)) return path;
  return path.replace(ESCAPE, (escape) => {
    const character = String.fromCharCode(parseInt(escape.slice(1), 16));
    return UNRESERVED.test(character) ? character : escape.toUpperCase();
  });
}

/** The query of a request target, without its `?`. */
export function queryOf(target: string): string {
  const sent = before('#', target);
  const start = sent.indexOf('?');
  return start === -1 ? '' : sent.slice(start + 1);
}

/** What follows `#`. Browsers keep this to themselves, but other clients may send it. */
export function fragmentOf(target: string): string {
  return target.slice(before('#', target).length + 1);
}

/** The host and port of a target in absolute form, as a client sends it to a proxy. */
export function authorityOf(target: string): string | undefined {
  return ABSOLUTE_FORM.exec(target)?.[1];
}

function before(mark: string, text: string): string {
  const end = text.indexOf(mark);
  return end === -1 ? text : text.slice(0, end);
}
