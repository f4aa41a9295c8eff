import assert from 'node:assert/strict';
import { EventEmitter, on, once } from 'node:events';
import { text } from 'node:stream/consumers';
import fc from 'fast-check';
import { test } from 'uvu';
import { until } from '../../../support/apps.js';
import { open, replyOf, withHandler } from '../../../support/responses.js';

/** The events that a browser would see. */
function parse(stream) {
  const events = [];
  let fields = { data: [] };
  for (const line of stream.split(/\r\n|\r|\n/)) {
    const [, name, value] = /^([^:]*):? ?(.*)$/s.exec(line);
    if (name === 'data') fields.data.push(value);
    else if (name !== '') fields[name] = value;
    if (line !== '') continue;
    if (fields.data.length > 0) events.push({ ...fields, data: fields.data.join('\n') });
    fields = { data: [] };
  }
  return events;
}

test('sse sends strings, data and named events', async () => {
  const reply = await replyOf((res) =>
    res.sse(async function* () {
      yield* [
        'plain',
        { id: 1, name: 'a' },
        { id: 2 },
        { event: 'tick', id: 3, retry: 500, data: [1] },
        { event: 'ping' },
      ];
    }),
  );
  assert.deepEqual(parse(reply.text), [
    { data: 'plain' },
    { data: '{"id":1,"name":"a"}' },
    { data: '{"id":2}' },
    { event: 'tick', id: '3', retry: '500', data: '[1]' },
    { event: 'ping', data: '' },
  ]);
  assert.equal(reply.headers['content-type'], 'text/event-stream');
  assert.match(reply.headers['cache-control'], /no-cache/);
});

test('no text in data, event or id can forge a field or an event', async () => {
  const tricky = fc.string({
    unit: fc.constantFrom('\n', '\r', ' ', ':', 'data: x', 'event: x', 'retry: 1'),
  });
  const sent = fc.sample(fc.record({ data: tricky, event: tricky, id: tricky }), { seed: 1, numRuns: 300 });
  const lines = (value, joint) => value.split(/\r\n|\r|\n/).join(joint);
  assert.deepEqual(
    parse((await replyOf((res) => res.sse(sent))).text),
    sent.map(({ data, event, id }) => ({
      data: lines(data, '\n'),
      event: lines(event, ' '),
      id: lines(id, ' '),
    })),
  );
});

test('the client is connected before the first event, and its leaving stops a waiting source', async () => {
  const bus = new EventEmitter();
  async function* waiting(signal) {
    for await (const [news] of on(bus, 'news', { signal })) yield news;
  }
  for (const sourceOf of [() => on(bus, 'news'), () => waiting]) {
    await withHandler(
      (res) => res.sse(sourceOf()),
      async ({ port, logged }) => {
        const reply = await open(port);
        assert.equal(bus.listenerCount('news'), 1);
        reply.destroy();
        await until(() => bus.listenerCount('news') === 0);
        assert.deepEqual(logged, []);
      },
    );
  }
});

test('a quiet stream gets comments', async () => {
  await withHandler(
    (res) => res.sse(new ReadableStream(), { heartbeat: 0.005 }),
    async ({ port }) => {
      const [chunk] = await once(await open(port), 'data');
      assert.match(String(chunk), /^(:\n\n)+$/);
    },
  );
});

test('closing the app ends event streams cleanly, those written by hand too', async () => {
  const byHand = (res) => res.stream(new ReadableStream(), { 'Content-Type': 'text/event-stream' });
  for (const respond of [(res) => res.sse(new ReadableStream()), byHand]) {
    await withHandler(respond, async ({ app, port }) => {
      const [rest] = await Promise.all([text(await open(port)), app.close()]);
      assert.equal(rest, '');
    });
  }
});

test.run();
