import assert from 'node:assert/strict';
import { test } from 'uvu';
import { assertRefused, replyOf } from '../../../support/responses.js';

async function redirectOf(respond, options) {
  const { status, headers } = await replyOf(respond, options);
  return `${status} ${headers.location}`;
}

test('redirect is 302 unless told otherwise', async () => {
  assert.equal(await redirectOf((res) => res.redirect('/home')), '302 /home');
  assert.equal(
    await redirectOf((res) => res.redirect(new URL('https://example.com/a'), 308)),
    '308 https://example.com/a',
  );
  await assertRefused((res) => res.redirect('/', 200), /300 to 399/);
  await assertRefused((res) => res.redirect(undefined), /needs a URL/);
});

test('redirect escapes what may not stand in a URL, and only that', async () => {
  const expected = {
    '/café/日本?q=a b#é': '/caf%C3%A9/%E6%97%A5%E6%9C%AC?q=a%20b#%C3%A9',
    '/a\r\nSet-Cookie: x=1': '/a%0D%0ASet-Cookie:%20x=1',
    '/a%20b/100%?x[]=1&y=%2F': '/a%20b/100%25?x[]=1&y=%2F',
    '/\\example.com': '/%5Cexample.com',
    '/\ud800': '/%EF%BF%BD',
  };
  for (const [url, location] of Object.entries(expected)) {
    assert.equal(await redirectOf((res) => res.redirect(url)), `302 ${location}`);
  }
});

test('route redirects to a named route', async () => {
  const setup = (app) => app.get('/users/{id}', () => '').name('profile');
  const respond = (res) => res.route('profile', { id: 'a é', tab: 2 });
  assert.equal(await redirectOf(respond, { setup }), '302 /users/a%20%C3%A9?tab=2');
});

test('back follows a Referer of the same origin only', async () => {
  const from = (referer, respond = (res) => res.back()) =>
    redirectOf(respond, { headers: { host: 'shop.example', ...(referer && { referer }) } });
  assert.equal(await from('http://shop.example/cart?a=1'), '302 http://shop.example/cart?a=1');
  assert.equal(await from('http://shop.example//other.example'), '302 http://shop.example//other.example');
  const foreign = [
    'http://other.example/',
    '//other.example',
    'http://shop.example:81/',
    'http://shop.example@other.example/',
  ];
  for (const referer of [
    undefined,
    ...foreign,
    'javascript:void(0)',
    'blob:http://shop.example/1',
    'http://[',
  ]) {
    assert.equal(await from(referer), '302 /', referer);
  }
  assert.equal(await from(undefined, (res) => res.back('/cart', 303)), '303 /cart');
});

test.run();
