import assert from 'node:assert/strict';
import { once } from 'node:events';
import fs from 'node:fs';
import net from 'node:net';
import path from 'node:path';
import { PassThrough, Readable } from 'node:stream';
import { buffer, text } from 'node:stream/consumers';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { HttpError } from 'helix-framework';
import { test } from 'uvu';
import { scratch, until } from '../../../support/apps.js';
import { assertRefused, gate, open, replyOf, withHandler } from '../../../support/responses.js';

const BLOCK = Buffer.alloc(64 * 1024);

/** Each kind of source, made from a generator. */
const SOURCES = {
  'an async iterable': (chunks) => chunks,
  'a generator function': (chunks) => () => chunks,
  'a Node stream': (chunks) => Readable.from(chunks, { objectMode: false }),
  'a web stream': (chunks) => ReadableStream.from(chunks),
  'a callback': (chunks) => async (write) => {
    for await (const chunk of chunks) await write(chunk);
  },
};

async function* blocks(state, count = Infinity) {
  try {
    for (state.made = 0; state.made < count; state.made++) yield BLOCK;
  } finally {
    state.stopped = true;
  }
}

async function* failing(error, ...chunks) {
  yield* chunks;
  await nextTurn();
  throw error;
}

for (const [kind, sourceOf] of Object.entries(SOURCES)) {
  test(`stream sends ${kind}, with the headers given`, async () => {
    const chunks = Readable.from(['é', '', Buffer.from('b')]).iterator();
    const reply = await replyOf((res) => res.stream(sourceOf(chunks), { 'Content-Type': 'text/csv' }));
    assert.deepEqual([reply.text, reply.headers['content-type']], ['éb', 'text/csv']);
  });

  test(`${kind} waits for a client that does not read, and stops when it leaves`, async () => {
    const state = {};
    let outgoing;
    const respond = (res) => (({ outgoing } = res.exchange), res.stream(sourceOf(blocks(state, 4096))));
    await withHandler(respond, async ({ port, logged }) => {
      const reply = await open(port);
      await until(() => outgoing.writableNeedDrain);
      assert.ok(outgoing.writableLength < 4 * BLOCK.length);
      reply.destroy();
      await until(() => state.stopped);
      assert.ok(state.made < 2048, `${state.made} blocks were made`);
      assert.deepEqual(logged, []);
    });
  });

  test(`${kind} that fails at once gets an error response`, async () => {
    const reply = await replyOf((res) => res.stream(sourceOf(failing(new HttpError(409, 'No.')))));
    assert.deepEqual([reply.status, reply.json.detail], [409, 'No.']);
  });

  test(`${kind} that fails later is logged, and the client can tell`, async () => {
    const respond = (res) => res.stream(sourceOf(failing(new Error('Broke.'), 'a')));
    await withHandler(respond, async ({ send, logged }) => {
      await assert.rejects(send('GET', '/'), { code: 'ECONNRESET' });
      assert.equal(logged.length, 1);
    });
  });
}

test('a long stream arrives whole', async () => {
  assert.equal((await replyOf((res) => res.stream(blocks({}, 200)))).bytes.length, 200 * BLOCK.length);
});

test('a returned stream is sent, and a callback need not await', async () => {
  assert.equal((await replyOf(() => Readable.from(['a', 'b']))).text, 'ab');
  assert.equal((await replyOf((res) => res.stream((write) => (write('a'), write('b'))))).text, 'ab');
});

test('what a callback returns after writing is not sent', async () => {
  assert.equal(
    (await replyOf((res) => res.stream((write) => Promise.all(['a', 'b'].map(write))))).text,
    'ab',
  );
});

test('a bad chunk written from a timer fails the response, not the process', async () => {
  const reply = await replyOf((res) => res.stream((write) => new Promise(() => setImmediate(write, 7))));
  assert.deepEqual([reply.status, reply.logged.length], [500, 1]);
});

test('a stream is answered without a port too', async () => {
  await withHandler(
    (res) => res.stream(blocks({}, 20)),
    async ({ app }) => {
      const reply = await app.fetch(new Request('http://localhost/'));
      assert.equal((await reply.arrayBuffer()).byteLength, 20 * BLOCK.length);
    },
  );
});

test('a loop that never awaits write is stopped too', async () => {
  const { passed, release } = gate();
  const produce = async (write) => {
    try {
      for (; ; await nextTurn()) write('tick');
    } finally {
      release();
    }
  };
  await withHandler(
    (res) => res.stream(produce),
    async ({ port, logged }) => {
      (await open(port)).destroy();
      await passed;
      assert.deepEqual(logged, []);
    },
  );
});

test('a timer that writes after the client has left does no harm, and the signal tells it', async () => {
  let lateWrites = 0;
  const produce = (write, signal) =>
    new Promise(() => {
      const timer = setInterval(() => {
        write('tick');
        if (signal.aborted && ++lateWrites === 3) clearInterval(timer);
      }, 1);
    });
  await withHandler(
    (res) => res.stream(produce),
    async ({ port, logged }) => {
      (await open(port)).destroy();
      await until(() => lateWrites === 3);
      assert.deepEqual(logged, []);
    },
  );
});

const UNSENT = {
  'for HEAD': [(res) => res, 'HEAD'],
  'when the body is replaced': [(res) => res.json(1)],
  'when another response is returned': [() => new globalThis.Response('other')],
  'when the status allows no body': [(res) => res.status(304)],
  'when the handler throws': [() => assert.fail()],
};

for (const [when, [finish, method]] of Object.entries(UNSENT)) {
  test(`sources are freed, and callbacks not called, ${when}`, async () => {
    const node = new PassThrough();
    const state = { cancelled: false, called: false };
    const web = new ReadableStream({ cancel: () => void (state.cancelled = true) });
    for (const source of [node, web, () => (state.called = true)]) {
      await replyOf((res) => finish(res.stream(source)), { method });
    }
    await until(() => node.destroyed && state.cancelled);
    assert.equal(state.called, false);
  });
}

test('a source is freed if the client left while the handler was at work', async () => {
  const source = new PassThrough();
  const { passed, release } = gate();
  const respond = async (res, req) => {
    release();
    await once(req.signal, 'abort');
    return res.stream(source);
  };
  await withHandler(respond, async ({ port }) => {
    const socket = net.connect(port, '127.0.0.1');
    socket.write('GET / HTTP/1.1\r\nHost: a\r\n\r\n');
    await passed;
    socket.destroy();
    await until(() => source.destroyed);
  });
});

test('a source queued behind another response is freed when their connection goes', async () => {
  const sources = [];
  const respond = (res) => res.stream((sources[sources.length] = new PassThrough()));
  await withHandler(respond, async ({ port }) => {
    const socket = net.connect(port, '127.0.0.1');
    socket.write('GET / HTTP/1.1\r\nHost: a\r\n\r\n'.repeat(2));
    await until(() => sources.length === 2);
    socket.destroy();
    await until(() => sources.every((source) => source.destroyed));
  });
});

test('a Node stream that fails while middleware is at work gives a 500', async () => {
  const reply = await replyOf(async (res) => {
    const source = fs.createReadStream(path.join(scratch(), 'none'));
    res.stream(source);
    await until(() => source.closed);
  });
  assert.deepEqual([reply.status, reply.logged.length], [500, 1]);
});

test('a stated length is sent, and a wrong one breaks the response', async () => {
  const withLength = (length) => (res) => res.stream(['abc', 'def'], { 'Content-Length': length });
  const reply = await replyOf(withLength(6));
  assert.deepEqual([reply.text, reply.headers['content-length']], ['abcdef', '6']);
  for (const length of [2, 4, 9]) {
    await withHandler(withLength(length), async ({ port, logged }) => {
      await assert.rejects(open(port).then(buffer), { code: 'ECONNRESET' });
      assert.equal(logged.length, 1);
    });
  }
});

test('what cannot be streamed is refused', async () => {
  await assertRefused((res) => res.stream({}), /needs an async iterable/);
  assert.equal((await replyOf((res) => res.stream([{ id: 1 }]))).status, 500);
});

test('chunks reach the client as they are written', async () => {
  const { passed, release } = gate();
  const produce = async (write) => {
    await write('first');
    await write(await passed);
  };
  await withHandler(
    (res) => res.stream(produce),
    async ({ port }) => {
      const reply = await open(port);
      release('second');
      assert.equal(await text(reply), 'firstsecond');
    },
  );
});

test.run();
