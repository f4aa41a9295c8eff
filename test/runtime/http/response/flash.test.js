import assert from 'node:assert/strict';
import { Response } from 'helix-framework';
import { test } from 'uvu';
import { assertRefused, replyOf } from '../../../support/responses.js';

const keyed = (key) => ({ config: { app: { key } } });
const KEYED = keyed('k'.repeat(32));
const NOTHING = { flash: {}, old: {}, errors: {} };

const readAll = (res, req) => ({ flash: req.flash(), old: req.old(), errors: req.errors() });
const nextRequest = (cookie, respond = readAll, options = KEYED) =>
  replyOf(respond, { ...options, headers: { cookie } });

async function cookieFrom(respond, options) {
  const lines = (await replyOf(respond, { ...KEYED, ...options })).headers['set-cookie'];
  assert.equal(lines.length, 1);
  return lines[0].split(';')[0];
}

test('with, withInput and withErrors reach the next request in one unreadable cookie', async () => {
  const cookie = await cookieFrom((res) =>
    res
      .redirect('/form')
      .with('notice', 'Enregistré')
      .with({ count: 2 })
      .withInput({ name: 'visible' })
      .withErrors({ name: 'Short.', password: ['Weak.'] }),
  );
  assert.doesNotMatch(Buffer.from(cookie.split('=')[1], 'base64url').toString(), /visible/);
  assert.deepEqual((await nextRequest(`a=1; ${cookie}; b=2`)).json, {
    flash: { notice: 'Enregistré', count: 2 },
    old: { name: 'visible' },
    errors: { name: ['Short.'], password: ['Weak.'] },
  });
});

test('they give copies, and leave the original without flash data', async () => {
  const reply = await replyOf((res) => {
    res.with('a', 1);
    res.withInput({ a: 1 });
    res.withErrors({ a: 'b' });
  }, KEYED);
  assert.equal(reply.headers['set-cookie'], undefined);
});

test('a new Response flashes once it is returned', async () => {
  const cookie = await cookieFrom(() => new Response().redirect('/').with('a', 1));
  assert.deepEqual((await nextRequest(cookie)).json.flash, { a: 1 });
});

test("withInput takes the request's input by default, without passwords at any depth", async () => {
  const json = {
    passenger: 'a',
    password: 'x',
    user: { Password_Confirmation: 'x', list: [{ newPassword: 'x', id: 1 }] },
  };
  const respond = (res) =>
    res.withInput().with('form', json).with('password', 'x').with('passwordChanged', true);
  const { old, flash } = (await nextRequest(await cookieFrom(respond, { method: 'POST', json }))).json;
  const harmless = { passenger: 'a', user: { list: [{ id: 1 }] } };
  assert.deepEqual([old, flash], [harmless, { form: harmless, passwordChanged: true }]);
});

test('withInput leaves out uploaded files', async () => {
  const part = (name, rest) => `--b\r\nContent-Disposition: form-data; name="${name}"${rest}\r\n`;
  const body = `${part('title', '\r\n\r\nHi')}${part('photo', '; filename="a.png"\r\n\r\npng')}--b--\r\n`;
  const headers = { 'content-type': 'multipart/form-data; boundary=b' };
  const cookie = await cookieFrom((res) => res.withInput(), { method: 'POST', headers, body });
  assert.deepEqual((await nextRequest(cookie)).json.old, { title: 'Hi' });
});

test('the next response clears the cookie, even if it reads nothing or fails', async () => {
  const cookie = await cookieFrom((res) => res.with('a', 1));
  for (const respond of [readAll, () => 'text', () => {}, (res) => res.stream(['a']), () => assert.fail()]) {
    assert.match(
      (await nextRequest(cookie, respond)).headers['set-cookie'].join('\n'),
      /^helix_flash=; Max-Age=0;.*$/,
    );
  }
  assert.equal((await nextRequest('not_helix_flash=1')).headers['set-cookie'], undefined);
});

test('flashing again replaces the old data', async () => {
  const cookie = await cookieFrom((res) => res.with('a', 1));
  const renewed = await cookieFrom((res) => res.with('b', 2), { headers: { cookie } });
  assert.deepEqual((await nextRequest(renewed)).json.flash, { b: 2 });
});

test('a cookie that was altered, or made with another key, is ignored', async () => {
  const cookie = await cookieFrom((res) => res.with('a', 1));
  const flip = (at) => cookie.slice(0, at) + (cookie[at] === 'A' ? 'B' : 'A') + cookie.slice(at + 1);
  const altered = [
    flip(13),
    flip(40),
    flip(cookie.length - 1),
    cookie.slice(0, -4),
    'helix_flash=',
    'helix_flash=%%',
  ];
  for (const bad of altered) assert.deepEqual((await nextRequest(bad)).json, NOTHING, bad);
  for (const key of ['other'.repeat(8), '']) {
    assert.deepEqual((await nextRequest(cookie, readAll, keyed(key))).json, NOTHING);
  }
});

test('a cookie kept past its expiry is ignored', async () => {
  const cookie = await cookieFrom((res) => res.with('a', 1));
  const { now } = Date;
  Date.now = () => now() + 301_000;
  try {
    assert.deepEqual((await nextRequest(cookie)).json, NOTHING);
  } finally {
    Date.now = now;
  }
});

test('the cookie is Secure when the request was', async () => {
  const config = { ...KEYED.config, http: { trustProxy: true } };
  const lineFor = async (headers) =>
    (await replyOf((res) => res.with('a', 1), { config, headers })).headers['set-cookie'][0];
  assert.match(await lineFor({ 'x-forwarded-proto': 'https' }), /; HttpOnly; Secure/);
  assert.doesNotMatch(await lineFor({}), /; Secure/);
});

test('a missing or short key, and too much data, are refused with the reason', async () => {
  await assertRefused((res) => res.with('a', 1), /APP_KEY, which is not set/, keyed(''));
  await assertRefused((res) => res.with('a', 1), /APP_KEY, which has only 5 characters/, keyed('short'));
  await assertRefused((res) => res.withInput({ a: 'x'.repeat(4000) }), /browsers keep at most 4096/, KEYED);
});

test.run();
