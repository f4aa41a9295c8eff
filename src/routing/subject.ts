/** Stands for a character that neither separates segments nor equals any static text. No pattern has it. */
export const OPAQUE_CHAR = '{';

/** A decoded path in two spellings of equal length, which differ only where the path had `%2F`. */
export interface Subject {
  /** For finding slashes and static text: an escaped slash is `OPAQUE_CHAR` here. */
  readonly text: string;
  /** For constraints and values. */
  readonly decoded: string;
}

const ESCAPED_SLASH = /%2f/gi;

function decode(path: string): string {
  try {
    return decodeURIComponent(path);
  } catch {
    throw new URIError('The path has a bad percent-escape.');
  }
}

/** Decodes a path once. Throws a `URIError` on a bad escape. */
export function decodePath(path: string): Subject {
  const decoded = decode(path);
  const masked = path.replace(ESCAPED_SLASH, OPAQUE_CHAR);
  return { text: masked === path ? decoded : decodeURIComponent(masked), decoded };
}
