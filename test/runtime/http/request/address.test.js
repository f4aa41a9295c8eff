import assert from 'node:assert/strict';
import { test } from 'uvu';
import { inspect } from '../../../support/requests.js';

const get = (url, headers, look, trustProxy) =>
  inspect(['GET', url, { headers }], look, { config: { http: { trustProxy } } });
const proxied = {
  host: 'inner:3000',
  'x-forwarded-for': '192.0.2.66, 203.0.113.7, 10.0.0.2',
  'x-forwarded-proto': 'https',
  'x-forwarded-host': 'example.com',
};

test('path, getPath, uri, url, fullUrl and getUriString each give their part of the address', () =>
  get('/users/a%20b/?page=1', { host: 'Example.com:8080' }, (req) => {
    assert.deepEqual([req.path(), req.getPath()], ['users/a%20b', '/users/a%20b/']);
    assert.deepEqual([req.uri(), req.getRequestTarget()], ['/users/a%20b/?page=1', '/users/a%20b/?page=1']);
    assert.equal(req.url(), 'http://example.com:8080/users/a%20b/');
    assert.equal(req.fullUrl(), 'http://example.com:8080/users/a%20b/?page=1');
    assert.equal(req.getUriString(), req.fullUrl());
  }));

test('the path of the root is a slash', () => get('/', {}, (req) => assert.equal(req.path(), '/')));

test('getUri gives the scheme, host, port, path, query and fragment', () =>
  get('/a?b=1#c?d', { host: '[::1]' }, (req) => {
    const uri = req.getUri();
    assert.deepEqual([uri.getScheme(), uri.getHost(), uri.getPort()], ['http', '[::1]', 80]);
    assert.deepEqual([uri.getPath(), uri.getQuery(), uri.getFragment()], ['/a', 'b=1', 'c?d']);
    assert.deepEqual([uri.getAuthority(), JSON.stringify(uri)], ['[::1]', '"http://[::1]/a?b=1#c?d"']);
    assert.deepEqual(req.query(), { b: '1' });
  }));

test('a Uri gives changed copies, and withUri takes one', () =>
  get('/a?b=1', { host: 'example.com' }, (req) => {
    const origin = req.getUri().withScheme('HTTPS').withHost('Other.test').withPort(8443);
    const uri = origin.withPath('x y?%20é').withQuery('?b=2#').withFragment('#top');
    assert.equal(String(uri), 'https://other.test:8443/x%20y%3F%20%C3%A9?b=2%23#top');
    assert.deepEqual([req.query('b'), req.withUri(uri).query('b')], ['1', '2#']);
    assert.equal(req.withUri(uri).getPath(), uri.getPath());
    assert.equal(req.fullUrl(), 'http://example.com/a?b=1');
  }));

test('a target in absolute form is routed, and its host beats the Host header', async () => {
  const look = (req) => [req.getPath(), req.fullUrl()];
  assert.deepEqual(await get('http://example.com/a?b=/c', { host: 'x' }, look), [
    '/a',
    'http://example.com/a?b=/c',
  ]);
  assert.deepEqual(await get('https://example.com?b', {}, look), ['/', 'http://example.com/?b']);
});

test('a path that starts with two slashes names no host', () =>
  get('//other.test/a', { host: 'example.com' }, (req) =>
    assert.equal(req.getUri().getHost(), 'example.com'),
  ));

test('a Host that is no host name gives way to the address of the server', async () => {
  for (const host of [
    'a.test/x',
    'a.test@b.test',
    '"><script>',
    'a b',
    '[::',
    'a:99999',
    'a:1:2',
    '1.2.3.4.5',
  ]) {
    assert.match(await get('/p', { host }, (req) => req.url()), /^http:\/\/127\.0\.0\.1:\d+\/p$/, host);
  }
});

test('X-Forwarded headers count only from a trusted proxy', async () => {
  const look = (req) => [req.ip(), req.url()];
  for (const trust of [undefined, false, 'false', '10.0.0.0/8']) {
    assert.deepEqual(await get('/', proxied, look, trust), ['127.0.0.1', 'http://inner:3000/']);
  }
  assert.deepEqual(await get('/', proxied, look, 'loopback'), ['10.0.0.2', 'https://example.com/']);
});

test('ip is the nearest address that is not trusted', async () => {
  const ipWith = (trust) => get('/', proxied, (req) => req.ip(), trust);
  assert.equal(await ipWith(['loopback', '10.0.0.0/8']), '203.0.113.7');
  assert.equal(await ipWith('127.0.0.1, 10.0.0.2'), '203.0.113.7');
  assert.equal(await ipWith(1), '10.0.0.2');
  assert.equal(await ipWith(2), '203.0.113.7');
  assert.equal(await ipWith(true), '192.0.2.66');
});

test('ip is always an address, without a port', async () => {
  const ipOf = (value) => get('/', { 'x-forwarded-for': value }, (req) => req.ip(), true);
  assert.equal(await ipOf('203.0.113.7:4711'), '203.0.113.7');
  assert.equal(await ipOf('[2001:db8::1]:4711'), '2001:db8::1');
  assert.equal(await ipOf('::ffff:203.0.113.7'), '203.0.113.7');
  assert.equal(await ipOf('<script>'), '127.0.0.1');
});

test('a host that the client put before the one from the proxy is ignored', () => {
  const headers = { 'x-forwarded-host': 'forged.test, example.com', 'x-forwarded-port': '8080' };
  return get('/', headers, (req) => assert.equal(req.url(), 'http://example.com:8080/'), 'loopback');
});

test.run();
