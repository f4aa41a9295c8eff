// Importing these would also load streams and Web Crypto, which the check of a fresh cache has no time for.
const fs = process.getBuiltinModule('node:fs');
const { hash } = process.getBuiltinModule('node:crypto');

/** A digest that tells two contents apart. */
export function digest(content: string | Uint8Array): string {
  return hash('sha256', content, 'base64url').slice(0, 22);
}

/** The bytes of a file, unless it is missing or can't be read. */
export function readBytes(file: string): Buffer | undefined {
  try {
    return fs.readFileSync(file);
  } catch {
    return undefined;
  }
}

/** The digest of a file, or `null` when there is none to read. */
export function digestFile(file: string): string | null {
  const bytes = readBytes(file);
  return bytes ? digest(bytes) : null;
}
