import assert from 'node:assert/strict';
import { test } from 'uvu';
import { project, run } from '../../support/apps.js';

/** What an application prints while `body` runs. */
async function output(body, config = {}, env = {}) {
  const script = `import { Application } from 'helix-framework';
    const app = new Application({ config: ${JSON.stringify(config)} });
    const logger = app.make('logger');
    ${body}
    await app.close();`;
  const result = await run(project, [process.execPath, '--input-type=module', '-e', script], env);
  return result.output;
}

const lines = async (...args) =>
  (await output(...args))
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));

test('a line is JSON, whichever way round the message and its details come', async () => {
  const [first, second, third] = await lines(`
    logger.info('100%s paid', { order: 7 });
    logger.debug('hidden');
    logger.child({ job: 'sync' }).warn({ order: 8 }, 'late');
    logger.error('failed', new Error('outer', { cause: new Error('inner') }));`);
  assert.deepEqual([first.msg, first.order, first.level], ['100%s paid', 7, 30]);
  assert.deepEqual([second.msg, second.order, second.job], ['late', 8, 'sync']);
  assert.deepEqual([third.err.message, third.err.cause.message], ['outer', 'inner']);
  assert.match(third.err.stack, /^Error: outer\n/);
});

test('secrets are hidden at any depth', async () => {
  const text = await output(`
    const loop = { name: 'kept' };
    loop.self = loop;
    logger.info('redis://me:hunter2@cache', {
      loop,
      users: [{ profile: { Password: 'hunter2', accessToken: 'hunter2' } }],
      headers: new Headers({ authorization: 'hunter2', 'x-api-key': 'hunter2', cookie: 'hunter2' }),
      error: Object.assign(new Error('postgres://me:hunter2@db is down'), { client_secret: 'hunter2' }),
    });`);
  assert.doesNotMatch(text, /hunter2/);
  assert.deepEqual(JSON.parse(text).loop, { name: 'kept', self: '[circular]' });
});

test("a request's lines share an id, its error's too, and the query is not logged", async () => {
  const [a, b, c] = await lines(`
    app.get('/', (req) => { req.make('logger').info('working'); if (req.has('key')) throw new Error('broken'); });
    await app.inject('/?key=hunter2');
    await app.inject('/');`);
  assert.match(a.requestId, /^[\da-f-]{36}$/);
  assert.deepEqual([b.requestId, b.msg, b.path], [a.requestId, 'broken', '/']);
  assert.notEqual(c.requestId, a.requestId);
});

test('the level and the readable form can be set, and a wrong level is named', async () => {
  assert.match(
    await output(`logger.debug('hello')`, { logging: { pretty: true } }, { LOG_LEVEL: 'debug' }),
    /DEBUG: hello/,
  );
  assert.match(await output('', { logging: { level: 'loud' } }), /log level "loud" is not one of/);
});

test.run();
