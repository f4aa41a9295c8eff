import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'uvu';
import { scratch, until, writeFiles } from '../../../support/apps.js';
import { assertRefused, open, replyOf, withHandler } from '../../../support/responses.js';

const root = scratch();
const ODD_NAMES = ['100% sûr.txt', 'a%20b.txt', 'what?#.txt', 'a..b.txt'];
writeFiles(root, {
  'public/digits.txt': '0123456789',
  'public/empty.txt': '',
  'public/blob': 'bytes',
  'public/.env': 'secret',
  'public/.well-known/a.txt': 'known',
  'public/folder/index.html': 'index',
  'public-not/secret.txt': 'secret',
  'secret.txt': 'secret',
  ...Object.fromEntries(ODD_NAMES.map((name) => [`public/${name}`, name])),
});
fs.symlinkSync(path.join(root, 'secret.txt'), path.join(root, 'public/out.txt'));
fs.symlinkSync(path.join(root, 'public-not'), path.join(root, 'public/out'));
fs.symlinkSync(path.join(root, 'public/digits.txt'), path.join(root, 'public/in.csv'));
fs.symlinkSync(path.join(root, 'public'), path.join(root, 'linked'));

const ask = (respond, options) => replyOf(respond, { root, ...options });
const digits = (headers, method) => ask((res) => res.file('public/digits.txt'), { headers, method });
const confined = (name) => ask((res) => res.file(name, { root: 'public' }));

test("file sends a path relative to the app's root, with its type and length", async () => {
  const { status, text, headers } = await digits();
  assert.deepEqual(
    [status, text, headers['content-type'], headers['content-length'], headers['accept-ranges']],
    [200, '0123456789', 'text/plain; charset=utf-8', '10', 'bytes'],
  );
  const empty = await ask((res) => res.file(path.join(root, 'public/empty.txt')));
  assert.deepEqual([empty.status, empty.headers['content-length']], [200, '0']);
});

test('file takes headers, plainly or among its options', async () => {
  const given = { 'Content-Type': 'application/pdf', 'Cache-Control': 'max-age=60' };
  for (const options of [given, { headers: given }]) {
    const { headers } = await ask((res) => res.file('public/digits.txt', options));
    assert.deepEqual([headers['content-type'], headers['cache-control']], Object.values(given));
  }
});

test('names with percent signs, spaces and accents are taken as they are', async () => {
  for (const name of ODD_NAMES) assert.equal((await confined(name)).text, name);
});

test('a range gets 206, and one past the end 416', async () => {
  const part = await digits({ range: 'bytes=2-4' });
  assert.deepEqual([part.status, part.text, part.headers['content-range']], [206, '234', 'bytes 2-4/10']);
  assert.equal((await digits({ range: 'bytes=-3' })).text, '789');
  assert.equal((await digits({ range: 'bytes=2-4', 'if-range': '"old"' })).status, 200);
  const past = await digits({ range: 'bytes=10-' });
  assert.deepEqual([past.status, past.json.status, past.headers['content-range']], [416, 416, 'bytes */10']);
});

test('conditional requests get 304 or 412', async () => {
  const { etag, 'last-modified': modified } = (await digits()).headers;
  for (const condition of [{ 'if-none-match': etag }, { 'if-modified-since': modified }]) {
    const { status, text, headers } = await digits(condition);
    assert.deepEqual([status, text, headers['content-length'], headers.etag], [304, '', undefined, etag]);
  }
  assert.equal((await digits({ 'if-none-match': '"other"' })).status, 200);
  assert.equal((await digits({ 'if-match': '"other"' })).status, 412);
});

test('HEAD gets the length of the file without its bytes', async () => {
  const { text, headers } = await digits({}, 'HEAD');
  assert.deepEqual([text, headers['content-length']], ['', '10']);
});

test('a file sent as an error page keeps its status, whatever is asked', async () => {
  const headers = { range: 'bytes=0-1', 'if-none-match': '*' };
  const reply = await ask((res) => res.status(404).file('public/digits.txt'), { headers });
  assert.deepEqual([reply.status, reply.text], [404, '0123456789']);
});

test('a missing file or a folder is a 404 problem that shows no path and is not saved', async () => {
  for (const name of ['none.txt', 'public/folder', 'public/digits.txt/x', 'a\0b', 'x'.repeat(5000)]) {
    const reply = await ask((res) => res.header('X-Kept', 'yes').download(name, 'a.txt'));
    assert.deepEqual(reply.json, { title: 'Not Found', status: 404, detail: 'There is no such file.' });
    assert.deepEqual([reply.headers['content-disposition'], reply.headers['x-kept']], [undefined, 'yes']);
  }
});

test('root keeps a path from leaving it, by dots or by links, and hides dotfiles', async () => {
  const outside = [
    '../secret.txt',
    'folder/../../secret.txt',
    '../public-not/secret.txt',
    '%2e%2e/secret.txt',
  ];
  for (const name of [...outside, path.join(root, 'secret.txt'), 'out.txt', 'out/secret.txt', '.env', '']) {
    assert.equal((await confined(name)).status, 404, name);
  }
});

test('root allows whatever stays inside it', async () => {
  for (const name of [
    '/digits.txt',
    'folder/../digits.txt',
    'in.csv',
    path.join(root, 'public/digits.txt'),
  ]) {
    assert.equal((await confined(name)).text, '0123456789', name);
  }
  assert.equal((await confined('.well-known/a.txt')).text, 'known');
  assert.equal((await ask((res) => res.file('digits.txt', { root: 'linked' }))).status, 200);
});

test("download names the file, by default with the file's own name", async () => {
  const named = async (...args) => (await ask((res) => res.download(...args))).headers;
  assert.match(
    (await named('public/digits.txt'))['content-disposition'],
    /^attachment; filename="?digits.txt"?$/,
  );
  const headers = await named('blob', 'dir/résumé "1"\r\n.pdf', { root: 'public' });
  assert.match(headers['content-disposition'], /filename\*=UTF-8''r%C3%A9sum%C3%A9%20%221%22%0D%0A.pdf$/);
  assert.equal(headers['content-type'], 'application/pdf');
  await assertRefused((res) => res.download('blob', { root: 'public' }), /Options go third/);
});

test("a download's headers go when its body is replaced", async () => {
  const { json, headers } = await ask((res) =>
    res.download('public/blob', 'a', { 'Content-Type': 'a/b' }).json(1),
  );
  assert.deepEqual(
    [json, headers['content-disposition'], headers['content-type']],
    [1, undefined, 'application/json; charset=utf-8'],
  );
});

test('the file is closed when the client leaves', async () => {
  const big = path.join(root, 'big.bin');
  fs.writeFileSync(big, '');
  fs.truncateSync(big, 256 * 1024 * 1024);
  const { createReadStream } = fs;
  let source;
  fs.createReadStream = (...args) => (source = createReadStream(...args));
  const leaveEarly = async ({ port, logged }) => {
    (await open(port)).destroy();
    await until(() => source.closed);
    assert.ok(source.bytesRead < 128 * 1024 * 1024);
    assert.deepEqual(logged, []);
  };
  await withHandler((res) => res.file(big), leaveEarly).finally(
    () => (fs.createReadStream = createReadStream),
  );
});

test.run();
