import assert from 'node:assert/strict';
import { test } from 'uvu';
import { redact, redactText } from '../../../dist/runtime/logging/redact.js';

const isHidden = (name) => redact({ [name]: 'value' })[name] === '[redacted]';

test('the usual names of secret headers and fields are hidden', () => {
  const names = `Authorization proxy-authorization set-cookie x-api-key X-Auth-Key x-csrf-token x-amz-security-token
    Stripe-Signature Ocp-Apim-Subscription-Key rawHeaders password_confirmation DB_PASS pwd auth jwt refreshToken
    client_secret APP_KEY encryptionKey sessionId connect.sid otp cvv card_number`;
  assert.deepEqual(
    names.split(/\s+/).filter((name) => !isHidden(name)),
    [],
  );
});

test('names that only resemble them stay readable', () => {
  const names =
    'author authorId bypass passenger tokenCount totalTokens key cacheKey secretary shipping requestId';
  assert.deepEqual(names.split(' ').filter(isHidden), []);
});

test('a URL loses its password and the secret fields of its query, and keeps the rest', () => {
  assert.equal(
    redactText('GET https://me:p@ss@host/reset?page=2&access_token=abc&api_key=k#top failed'),
    'GET https://me:[redacted]@host/reset?page=2&access_token=[redacted]&api_key=[redacted]#top failed',
  );
});

test.run();
