import assert from 'node:assert/strict';
import { Config } from 'helix-framework';
import { test } from 'uvu';
import { resolveHttpSettings } from '../../../dist/runtime/http/settings.js';

test('config is read by dot path', () => {
  const config = new Config({ app: { debug: false, hosts: ['a'] } });
  assert.deepEqual(
    [config.get('app.debug', true), config.get('app.hosts.0'), config.get('app.no.such', 1)],
    [false, 'a', 1],
  );
  assert.deepEqual([config.has('app.debug'), config.has('app.constructor')], [true, false]);
});

test('set leaves the exported object of a config file alone', () => {
  const app = Object.freeze({ name: 'Shop' });
  const config = new Config({ app }).set('app.debug', true).set('mail.from', 'a');
  assert.deepEqual(config.all(), { app: { name: 'Shop', debug: true }, mail: { from: 'a' } });
});

test('the limits have their documented defaults', () => {
  assert.deepEqual(resolveHttpSettings(undefined), {
    bodyLimit: 4_194_304,
    multipartLimit: 104_857_600,
    maxFiles: 100,
    maxFields: 10_000,
    maxFormDepth: 32,
    maxJsonDepth: 1_000,
    headersTimeout: 60_000,
    requestTimeout: 300_000,
    keepAliveTimeout: 72_000,
    shutdownTimeout: 10_000,
    trustProxy: undefined,
    uploadDirectory: undefined,
  });
});

test('a size may have a unit, and a number may be text from the environment', () => {
  const sizes = [10, '10', '2kb', '1.5 MiB', '1G'].map(
    (bodyLimit) => resolveHttpSettings({ bodyLimit }).bodyLimit,
  );
  assert.deepEqual(sizes, [10, 10, 2048, 1_572_864, 2 ** 30]);
  assert.equal(resolveHttpSettings({ maxFiles: '3', cors: { origin: '*' } }).maxFiles, 3);
});

test('a wrong or unknown setting is refused by name', () => {
  const cases = [
    [{ bodylimit: 1 }, /no setting http\.bodylimit.*bodyLimit/],
    [{ bodyLimit: 'lots' }, /http\.bodyLimit must be .* not 'lots'/],
    [{ maxFields: -1 }, /http\.maxFields must be a whole number/],
    [{ requestTimeout: Infinity }, /http\.requestTimeout must be a whole number of milliseconds/],
    [{ trustProxy: 'my-proxy' }, /http\.trustProxy must be .*my-proxy/],
    [{ uploadDirectory: 1 }, /http\.uploadDirectory must be a path/],
    ['text', /must export an object/],
  ];
  for (const [config, message] of cases)
    assert.throws(() => resolveHttpSettings(config), { name: 'SetupError', message });
});

test.run();
