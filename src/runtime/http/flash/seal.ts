import type { CipherKey } from 'node:crypto';
import { SetupError } from '../../setup-error.js';

const CIPHER = 'aes-256-gcm';
const NONCE_BYTES = 12;
const TAG_BYTES = 16;
const MIN_KEY_LENGTH = 32;

/** A key for this purpose alone, so that nothing else made with the app's key can pass for flash data. */
function deriveKey(appKey: string | undefined): CipherKey {
  if (!appKey || appKey.length < MIN_KEY_LENGTH) {
    const fault = appKey ? `has only ${appKey.length} characters` : 'is not set';
    throw new SetupError(
      `Flash data is encrypted with APP_KEY, which ${fault}. Put at least ${MIN_KEY_LENGTH} random characters ` +
        `in .env, such as those from: node -p "crypto.randomBytes(32).toString('base64url')"`,
    );
  }
  return Buffer.from(
    process.getBuiltinModule('node:crypto').hkdfSync('sha256', appKey, '', 'helix flash', 32),
  );
}

/** Encrypts and authenticates text. The result is safe in a cookie. */
export function seal(text: string, appKey: string | undefined): string {
  const { createCipheriv, randomBytes } = process.getBuiltinModule('node:crypto');
  const nonce = randomBytes(NONCE_BYTES);
  const cipher = createCipheriv(CIPHER, deriveKey(appKey), nonce);
  return Buffer.concat([nonce, cipher.update(text), cipher.final(), cipher.getAuthTag()]).toString(
    'base64url',
  );
}

/** The text that was sealed with this key. Anyone can send a cookie, so a bad one is no error. */
export function unseal(sealed: string, appKey: string | undefined): string | undefined {
  const { createDecipheriv } = process.getBuiltinModule('node:crypto');
  const bytes = Buffer.from(sealed, 'base64url');
  if (bytes.toString('base64url') !== sealed) return undefined;
  try {
    const nonce = bytes.subarray(0, NONCE_BYTES);
    const decipher = createDecipheriv(CIPHER, deriveKey(appKey), nonce, { authTagLength: TAG_BYTES });
    decipher.setAuthTag(bytes.subarray(-TAG_BYTES));
    return Buffer.concat([
      decipher.update(bytes.subarray(NONCE_BYTES, -TAG_BYTES)),
      decipher.final(),
    ]).toString();
  } catch {
    return undefined;
  }
}
