import assert from 'node:assert/strict';
import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { buffer } from 'node:stream/consumers';
import { UPLOAD_ERR_OK, UploadedFile } from 'helix-framework';
import { test } from 'uvu';
import { scratch, until } from '../../../support/apps.js';
import { withApp } from '../../../support/bare-app.js';
import { connect, head, inspect, MULTIPART, multipart, typed } from '../../../support/requests.js';

const GIF = Buffer.from('GIF89a\x01\0\x01\0\0\0\0;', 'latin1');
const file = (name, filename, value = 'text', type) => ({ name, filename, value, type });
const upload = (parts, look, root) => inspect(['POST', '/', multipart(parts)], look, { root });
const names = (files) => files.map((each) => each.getClientFilename());

/** Serves an app whose temporary uploads `waiting` lists. */
function withUploads(declare, use, http) {
  const uploadDirectory = scratch();
  const waiting = () => fs.readdirSync(uploadDirectory);
  return withApp(declare, (server) => use({ ...server, waiting }), {
    config: { http: { uploadDirectory, ...http } },
  });
}

test('an uploaded file tells its name, type, extension, size and error', () =>
  upload([file('avatar', 'Férias 日本.JPG', GIF, 'Image/JPEG')], async (req) => {
    const avatar = req.file('avatar');
    assert.ok(avatar instanceof UploadedFile);
    assert.deepEqual(
      [avatar.getClientFilename(), avatar.getClientOriginalName()],
      ['Férias 日本.JPG', 'Férias 日本.JPG'],
    );
    assert.deepEqual([avatar.getClientMediaType(), avatar.getClientMimeType()], ['image/jpeg', 'image/jpeg']);
    assert.deepEqual(
      [avatar.getExtension(), avatar.getSize(), avatar.getError()],
      ['jpg', 14, UPLOAD_ERR_OK],
    );
    assert.equal(await avatar.getMimeType(), 'image/gif');
    assert.deepEqual(avatar.toJSON(), { name: 'Férias 日本.JPG', type: 'image/jpeg', size: 14 });
  }));

test('getStream gives the exact bytes, or the text', () => {
  const bytes = Buffer.concat([randomBytes(300_000), Buffer.from('\r\n--edg\r\n-')]);
  return upload([file('a', 'a.bin', bytes), file('b', 'b.txt', 'olá')], async (req) => {
    assert.ok(bytes.equals(await buffer(req.file('a').getStream())));
    const stream = req.file('b').getStream();
    assert.deepEqual([String(stream), stream.getContents(), stream.getSize()], ['olá', 'olá', 4]);
  });
});

test('file, files, hasFile and getUploadedFiles follow the names of the fields', () => {
  const parts = [
    file('one', '1'),
    file('docs[]', '2'),
    file('docs[]', '3'),
    file('same', '4'),
    file('same', '5'),
  ];
  return upload([...parts, file('user[photo]', '6'), { name: 'title', value: 'Hi' }], (req) => {
    assert.deepEqual(
      [names(req.file('docs')), names(req.file('same'))],
      [
        ['2', '3'],
        ['4', '5'],
      ],
    );
    assert.deepEqual([names(req.files('one')), req.files('title')], [['1'], []]);
    assert.deepEqual(
      [req.hasFile('user.photo'), req.hasFile('title'), req.file('title')],
      [true, false, undefined],
    );
    assert.deepEqual(Object.keys(req.getUploadedFiles()), ['one', 'docs', 'same', 'user']);
    assert.equal(req.getUploadedFiles().user.photo, req.file('user.photo'));
    assert.deepEqual(req.getParsedBody(), { title: 'Hi' });
    assert.equal(req.all().one, req.file('one'));
    assert.deepEqual(names(req.withUploadedFiles({ other: req.file('one') }).files('other')), ['1']);
  });
});

test('a file stays with the fields of its row', () => {
  const parts = [
    { name: 'rows[0][n]', value: 'a' },
    { name: 'rows[1][n]', value: 'b' },
    file('rows[1][f]', 'x'),
  ];
  return upload(parts, (req) =>
    assert.deepEqual(req.input('rows'), [{ n: 'a' }, { n: 'b', f: req.file('rows.1.f') }]),
  );
});

test('files keep their places when middleware replaces or edits the fields', () => {
  const parts = [
    { name: 'rows[0][n]', value: 'a' },
    { name: 'rows[1][n]', value: 'b' },
    file('rows[1][f]', 'x'),
  ];
  return upload(parts, (req) => {
    const copy = req.withParsedBody({ rows: [{ n: 'A' }, { n: 'B' }] });
    assert.deepEqual(copy.input('rows'), [{ n: 'A' }, { n: 'B', f: req.file('rows.1.f') }]);
    assert.deepEqual(req.remove('rows.0').input('rows.*.n'), ['b']);
    assert.deepEqual(names(req.getUploadedFiles().rows.map((row) => row.f)), ['x']);
    assert.deepEqual(copy.remove('rows.1.f').withParsedBody({}).getUploadedFiles(), {});
  });
});

test('a file input left empty is no file, but an empty file is one', () =>
  upload([file('none', '', '', 'application/octet-stream'), file('empty', 'empty.txt', '')], (req) => {
    assert.deepEqual(Object.keys(req.all()), ['empty']);
    assert.equal(req.file('empty').getStream().getContents(), '');
  }));

test('a file name loses its directories, however they are written', async () => {
  const cases = {
    'filename="../../etc/passwd"': 'passwd',
    'filename="C:\\Users\\me\\a.txt"': 'a.txt',
    'filename=".."': '',
    'filename="a%0Ab\0.txt"': 'ab.txt',
    'filename="say %22hi%22.txt"': 'say "hi".txt',
    'filename="say \\"hi\\".txt"': 'say "hi".txt',
    "filename=x; filename*=UTF-8''..%2F%E2%82%AC.txt": '€.txt',
  };
  for (const [parameter, name] of Object.entries(cases)) {
    const body = `--edge\r\nContent-Disposition: form-data; name=f; ${parameter}\r\n\r\nx\r\n--edge--`;
    assert.equal(
      await inspect(['POST', '/', typed(MULTIPART, body)], (req) => req.file('f').getClientFilename()),
      name,
    );
  }
});

test('moveTo and move start at the root of the app, and the files outlive the request', async () => {
  const root = scratch();
  const look = async (req) => {
    const [a, b, c] = req.files('f');
    const moved = [
      await a.moveTo('deep/er/a'),
      await b.move('kept'),
      await c.move(path.join(root, 'kept'), 'new'),
    ];
    assert.equal(a.getPathname(), moved[0]);
    await assert.rejects(a.moveTo('again'), /already been moved/);
    return moved;
  };
  const moved = await upload(
    ['1', '2', '3'].map((name) => file('f', name, name)),
    look,
    root,
  );
  assert.deepEqual(
    moved,
    ['deep/er/a', 'kept/2', 'kept/new'].map((name) => path.join(root, name)),
  );
  assert.deepEqual(
    moved.map((name) => fs.readFileSync(name, 'utf8')),
    ['1', '2', '3'],
  );
});

test('no name leads move out of its directory', async () => {
  const root = scratch();
  for (const name of ['../out', '..\\out', '/out', '..', '.', '', 'a/..', '.\0.']) {
    const moved = await upload([file('f', '..')], (req) => req.file('f').move('kept', name), root);
    assert.equal(path.dirname(moved), path.join(root, 'kept'), name);
  }
  await assert.rejects(
    upload([file('f', 'é'.repeat(200))], (req) => req.file('f').move('kept'), root),
    { status: 400 },
  );
});

test('moveTo copies when the target is on another file system', async () => {
  const root = scratch();
  const { rename } = fs.promises;
  fs.promises.rename = (from, to) =>
    from.startsWith(root)
      ? rename(from, to)
      : Promise.reject(Object.assign(new Error('cross-device'), { code: 'EXDEV' }));
  try {
    const look = async (req) => {
      const temporary = req.file('f').getPathname();
      await req.file('f').moveTo('kept');
      assert.equal(fs.existsSync(temporary), false);
    };
    await upload([file('f', 'f')], look, root);
  } finally {
    fs.promises.rename = rename;
  }
  assert.deepEqual(fs.readdirSync(root), ['kept']);
  assert.equal(fs.readFileSync(path.join(root, 'kept'), 'utf8'), 'text');
});

test('store picks a random name, with the extension of the real format for an image', async () => {
  const root = scratch();
  const parts = [file('f', 'a.TXT'), file('f', 'b.html', GIF), file('f', 'c.<b>')];
  const stored = await upload(
    parts,
    (req) => Promise.all(req.files('f').map((each) => each.store('avatars'))),
    root,
  );
  assert.deepEqual(
    stored.map((name) => name.replace(/[0-9a-f]{40}/, '*')),
    ['avatars/*.txt', 'avatars/*.gif', 'avatars/*'],
  );
  assert.deepEqual(fs.readFileSync(path.join(root, stored[1])), GIF);
});

test('a move that the handler did not await still completes', async () => {
  const root = scratch();
  let storing;
  await upload([file('f', 'a.txt')], (req) => void (storing = req.file('f').store('a/b/c')), root);
  assert.equal(fs.readFileSync(path.join(root, await storing), 'utf8'), 'text');
});

test('temporary files go after a response, an error and a refusal', () => {
  const seen = [];
  const declare = (app) =>
    app.post('/{outcome}', (req) => {
      seen.push(fs.existsSync(req.file('f').getPathname()));
      if (req.param('outcome') === 'error') throw new Error('Broken');
    });
  const use = async ({ send, waiting }) => {
    const one = multipart([file('f', 'a')]);
    const cases = [
      ['/fine', one, 204],
      ['/error', one, 500],
      ['/many', multipart([file('f', 'a'), file('f', 'b')]), 413],
      ['/short', { ...one, body: one.body.subarray(0, -13) }, 400],
    ];
    for (const [url, options, status] of cases) {
      assert.equal((await send('POST', url, options)).status, status);
      await until(() => waiting().length === 0);
    }
    assert.deepEqual(seen, [true, true]);
  };
  return withUploads(declare, use, { maxFiles: 1 });
});

test('temporary files go when the client leaves in the middle of an upload', () =>
  withUploads(
    (app) => app.post('/', () => 'fine'),
    async ({ port, waiting, logged }) => {
      const { body, headers } = multipart([file('f', 'a', Buffer.alloc(200_000))]);
      const { socket } = await connect(port);
      socket.write(head('POST', '/', { ...headers, 'content-length': body.length }));
      socket.write(body.subarray(0, 100_000));
      await until(() => waiting().length === 1);
      socket.destroy();
      await until(() => waiting().length === 0);
      assert.deepEqual(logged, []);
    },
  ));

test('a handler keeps its files until it has finished, though the client has left', () => {
  let started = false;
  let read;
  const slow = async (req) => {
    started = true;
    await new Promise((resolve) => req.signal.addEventListener('abort', () => setTimeout(resolve, 50)));
    read = await req.file('f').getStream().getContents();
  };
  return withUploads(
    (app) => app.post('/', slow),
    async ({ port, waiting }) => {
      const { body, headers } = multipart([file('f', 'a')]);
      const { socket } = await connect(port);
      socket.write(head('POST', '/', { ...headers, 'content-length': body.length }));
      socket.write(body);
      await until(() => started);
      socket.destroy();
      await until(() => waiting().length === 0);
      assert.equal(read, 'text');
    },
  );
});

test('nothing is written for a request that middleware turns away, unless it calls readBody', () => {
  const seen = [];
  const guard = async (req, res, next) => {
    if (req.query('read')) await Promise.all([req.readBody(), req.readBody()]);
    seen.push(req.hasFile('f'));
    return req.query('pass') ? next() : res.unauthorized();
  };
  const declare = (app) => app.post('/', (req) => req.file('f').getStream().getContents()).middleware(guard);
  return withUploads(declare, async ({ send, waiting }) => {
    const post = (url) => send('POST', url, multipart([file('f', 'a')]));
    assert.equal((await post('/')).status, 401);
    assert.deepEqual(waiting(), []);
    assert.deepEqual([(await post('/?pass=1')).text, (await post('/?pass=1&read=1')).text], ['text', 'text']);
    assert.deepEqual(seen, [false, false, true]);
  });
});

test.run();
