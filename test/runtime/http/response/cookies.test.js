import assert from 'node:assert/strict';
import { test } from 'uvu';
import { assertRefused, replyOf } from '../../../support/responses.js';

const cookiesOf = async (respond) => (await replyOf(respond)).headers['set-cookie'];

test('cookie is HttpOnly and SameSite=Lax by default, and encodes its value', async () => {
  assert.deepEqual(await cookiesOf((res) => res.cookie('a', 'é; Domain=x\r\n').cookie('n', 7, 60)), [
    'a=%C3%A9%3B%20Domain%3Dx%0D%0A; Path=/; HttpOnly; SameSite=Lax',
    'n=7; Max-Age=60; Path=/; HttpOnly; SameSite=Lax',
  ]);
});

test('options may be lower case or camel case, and expires a date or Unix seconds', async () => {
  const shared = { path: '/shop', domain: '.example.com', secure: true };
  const [lower, camel] = await cookiesOf((res) =>
    res
      .cookie('a', '1', { ...shared, expires: 2e9, httponly: false, samesite: 'Strict' })
      .cookie('b', '1', { ...shared, expires: new Date(2e12), httpOnly: false, sameSite: 'strict' }),
  );
  const attributes =
    'Domain=.example.com; Path=/shop; Expires=Wed, 18 May 2033 03:33:20 GMT; Secure; SameSite=Strict';
  assert.deepEqual([lower, camel], [`a=1; ${attributes}`, `b=1; ${attributes}`]);
});

test('forever lasts five years, and forget expires at once', async () => {
  const [kept, gone] = await cookiesOf((res) => res.forever('a', '1').forget('b', { path: '/shop' }));
  assert.match(kept, /^a=1; Max-Age=157680000;/);
  assert.match(gone, /^b=; Max-Age=0; Path=\/shop; Expires=Thu, 01 Jan 1970/);
});

test('a cookie replaces an earlier one only if the path is the same too', async () => {
  const lines = await cookiesOf((res) =>
    res.cookie('a', '1').cookie('a', '2', { path: '/x' }).cookie('a', '3'),
  );
  assert.deepEqual(
    lines.map((line) => line.split(';')[0]),
    ['a=2', 'a=3'],
  );
});

test('cookies that browsers take only when Secure are made so', async () => {
  const lines = await cookiesOf((res) => res.cookie('a', '1', { sameSite: 'none' }).cookie('__Host-b', '1'));
  assert.deepEqual(
    lines.map((line) => line.includes('; Secure')),
    [true, true],
  );
});

test('a cookie that would not work is refused, with the reason', async () => {
  await assertRefused((res) => res.cookie('a;b', '1'), /cookie "a;b".*name is invalid/);
  await assertRefused((res) => res.cookie('a', { id: 1 }), /string or a number/);
  await assertRefused((res) => res.cookie('a', 'x'.repeat(5000)), /5001 bytes/);
  await assertRefused((res) => res.cookie('a', '1', { expires: Date.now() }), /not milliseconds/);
  await assertRefused((res) => res.cookie('a', '1', { secured: true }), /"secured" is not one of/);
  await assertRefused((res) => res.cookie('a', '1', { path: '/; Secure' }), /path is invalid/);
});

test.run();
