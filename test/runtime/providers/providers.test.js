import assert from 'node:assert/strict';
import { Application, ServiceProvider } from 'helix-framework';
import { test } from 'uvu';

/** A provider that notes each phase, after a pause, and fails in the one named. */
function noting(seen, name, failIn) {
  const phase = (step) => async () => {
    await new Promise(setImmediate);
    if (step === failIn) throw new Error('out of order');
    seen.push(`${step} ${name}`);
  };
  const provider = class extends ServiceProvider {
    register = phase('register');
    boot = phase('boot');
    shutdown = phase('shutdown');
  };
  return Object.defineProperty(provider, 'name', { value: name });
}

function deferred(seen) {
  return class Database extends ServiceProvider {
    isDeferred = () => true;
    provides = () => ['db', 'db.pool'];
    register() {
      seen.push('register');
      this.app.singleton('db.pool', () => 'pool').alias('db', 'db.pool');
    }
    boot() {
      seen.push('boot');
      this.app.addFilter('console.commands', (all) => ({
        ...all,
        migrate: { description: 'Migrate', handle() {} },
      }));
    }
    shutdown() {
      seen.push('shutdown');
    }
  };
}

test('all register, then all boot, each class once, and they shut down in reverse', async () => {
  const seen = [];
  const [a, b] = [noting(seen, 'A'), noting(seen, 'B')];
  const app = new Application();
  for (const provider of [a, b, a]) app.register(provider);
  await Promise.all([app.boot(), app.boot()]);
  await app.register(noting(seen, 'Late'));
  await Promise.all([app.close(), app.close()]);
  assert.deepEqual(seen, [
    ...['register A', 'register B', 'boot A', 'boot B', 'register Late', 'boot Late'],
    ...['shutdown Late', 'shutdown B', 'shutdown A'],
  ]);
});

test('a provider that throws stops the boot with its name and the cause, after those booted are shut down', async () => {
  const seen = [];
  const app = new Application();
  for (const provider of [noting(seen, 'A'), noting(seen, 'Mail', 'boot'), noting(seen, 'C')])
    app.register(provider);
  await assert.rejects(app.boot(), (error) => {
    assert.equal(error.message, 'Mail failed in boot(): out of order');
    return error.cause.message === 'out of order';
  });
  assert.deepEqual(seen.slice(3), ['boot A', 'shutdown A']);
});

test('a register that nobody awaited still fails the boot', async () => {
  const app = new Application();
  app.register(noting([], 'Queue', 'register'));
  await assert.rejects(app.boot(), /Queue failed in register\(\)/);
});

test('a failed shutdown is logged, and the others still shut down', async () => {
  const [seen, logged] = [[], []];
  const app = new Application().instance('logger', { error: (_, message) => logged.push(message) });
  for (const provider of [noting(seen, 'A'), noting(seen, 'B', 'shutdown')]) app.register(provider);
  await app.boot();
  await app.close();
  assert.deepEqual([seen.at(-1), logged], ['shutdown A', ['B failed in shutdown(): out of order']]);
});

test('a deferred provider loads once, on the first use of what it provides', async () => {
  const seen = [];
  const app = new Application();
  await app.register(deferred(seen));
  await app.boot();
  assert.deepEqual([app.has('db'), seen], [true, []]);
  app.singleton('repository', (app) => app.make('db'));
  assert.deepEqual([app.make('repository'), app.make('db.pool')], ['pool', 'pool']);
  await app.close();
  assert.deepEqual(seen, ['register', 'boot', 'shutdown']);
});

test('a fake of a deferred key stays, and keeps the provider unloaded until another key is used', async () => {
  const seen = [];
  const app = new Application();
  await app.register(deferred(seen));
  app.instance('db', 'fake');
  assert.deepEqual([app.make('db'), seen], ['fake', []]);
  assert.deepEqual([app.make('db.pool'), app.make('db')], ['pool', 'fake']);
});

test('console commands load the deferred providers', async () => {
  const app = new Application();
  await app.register(deferred([]));
  assert.deepEqual(Object.keys(await app.commands()), ['migrate']);
});

test('a deferred provider must be synchronous', async () => {
  class Slow extends deferred([]) {
    async register() {}
  }
  const app = new Application();
  await app.register(Slow);
  assert.throws(() => app.make('db'), /Slow is deferred, so its register\(\) must be synchronous/);
});

test.run();
