import assert from 'node:assert/strict';
import { test } from 'uvu';
import { bin, launch, until } from '../support/apps.js';
import { accepts, freePort, send } from '../support/http.js';
import { descendantsOf, isRunning } from '../support/process-tree.js';
import { routeFile, version, watchApp } from '../support/watched-app.js';

const provider = (members, imports = '') => ({
  'app/providers/test-provider.ts': `import { ServiceProvider } from 'helix-framework'; ${imports}
    export class TestProvider extends ServiceProvider { ${members} }`,
});
const BROKEN = { 'routes/version.ts': 'export default function ( {' };
const MISBEHAVING = {
  'routes/bad.ts': routeFile(`app.get('/exit', () => process.exit(7));
    app.get('/forget', () => void Promise.reject(new Error('forgotten')));
    app.get('/spin', () => { console.log('spinning'); for (;;); });`),
};
let app;

test.before(async () => (app = await watchApp({ ...BROKEN, ...MISBEHAVING })));
test.after(() => app?.kill());

test('while nothing has ever compiled, a request waits for a fix, and in the end is told why', async () => {
  await until(() => /error HX[^]*Waiting for a fix/.test(app.output()));
  const { status, json } = await app.send('GET', '/version');
  assert.deepEqual([status, json.status], [503, 503]);
  const waiting = app.get('/version');
  app.write(version('fixed'));
  assert.equal(await waiting, 'fixed');
});

test('a compile error is printed while the last good code serves', async () => {
  await app.prints(/routes\/version\.ts:1:\d+ - error HX[^]*still serving/, () => app.write(BROKEN));
  assert.equal(await app.get('/version'), 'fixed');
  app.write(version('mended'));
  await app.answers('/version', 'mended');
});

test('so is a boot that throws or exits', async () => {
  const pid = await app.get('/pid');
  const throwing = provider(`override boot() { throw new Error('no database'); }`);
  await app.prints(/no database[^]*test-provider\.ts:2[^]*still serving/, () => app.write(throwing));
  await app.prints(/exit code 3[^]*still serving/, () =>
    app.write(provider('override boot() { process.exit(3); }')),
  );
  assert.equal(await app.get('/pid'), pid);
});

test('a boot that hangs neither stops the old code nor blocks the next save', async () => {
  const hanging = provider(`override boot() { console.log('hanging'); return new Promise<void>(() => {}); }`);
  await app.prints(/hanging/, () => app.write(hanging));
  assert.equal(await app.get('/version'), 'mended');
  app.write({ ...provider(''), ...version('unblocked') });
  await app.answers('/version', 'unblocked');
});

test('an app that listens on a second port gets it back after a reload', async () => {
  const members = `override async boot() { await once(net.createServer().listen(${await freePort()}, '127.0.0.1'), 'listening'); }`;
  app.write(provider(members, `import { once } from 'node:events'; import net from 'node:net';`));
  for (const text of ['first', 'second']) {
    app.write(version(text));
    await app.answers('/version', text);
  }
  await app.prints(/Reloaded/, () =>
    app.write(provider(`override shutdown() { console.log('shut down'); }`)),
  );
});

test('after a crash the next request starts the app again', async () => {
  await app.prints(/ended \(exit code 7\)/, () => assert.rejects(app.get('/exit')));
  assert.equal(await app.get('/version'), 'second');
  const pid = Number(await app.get('/pid'));
  await app.prints(/ended \(SIGKILL\)/, () => process.kill(pid, 'SIGKILL'));
  assert.equal(await app.get('/version'), 'second');
});

test('a connection that a dying app never took is answered by the next', async () => {
  const pid = Number(await app.get('/pid'));
  process.kill(pid, 'SIGSTOP');
  const waiting = [app.get('/version'), app.get('/version')];
  await until(() => accepts(app.port));
  process.kill(pid, 'SIGKILL');
  assert.deepEqual(await Promise.all(waiting), ['second', 'second']);
});

test('a promise that a request forgot does not end the app', async () => {
  const pid = await app.get('/pid');
  await app.prints(/forgotten/, () => app.get('/forget'));
  assert.equal(await app.get('/pid'), pid);
});

test('a save replaces an app that is stuck in a loop, and what waited for it is answered', async () => {
  const pid = Number(await app.get('/pid'));
  await app.prints(/spinning/, () => void app.get('/spin').catch(() => {}));
  const waiting = app.get('/version');
  app.write(version('freed'));
  assert.equal(await waiting, 'freed');
  await until(() => !isRunning(pid));
});

test('SIGTERM shuts the providers down, exits 0 and leaves no process', async () => {
  const children = descendantsOf(app.child.pid);
  await app.prints(/shut down/, () => app.child.kill('SIGTERM'));
  assert.equal(await app.closed, 0);
  await until(() => !children.some(isRunning));
});

test('a new PORT in .env moves the server', async () => {
  const [first, second] = [await freePort(), await freePort()];
  app.write({ '.env': `PORT=${first}` });
  const moving = launch(app.dir, [process.execPath, bin, 'serve', '--watch'], {
    PORT: undefined,
    HOST: undefined,
  });
  await until(() => moving.output().includes('Ready'));
  assert.equal(await accepts(first), true);
  app.write({ '.env': `PORT=${second}` });
  await until(() => accepts(second));
  assert.deepEqual([(await send(second, 'GET', '/version')).text, await accepts(first)], ['freed', false]);
  await moving.kill();
});

test('killing the supervisor outright leaves no process, not even one stuck in a loop', async () => {
  app = await watchApp({}, { dir: app.dir });
  await app.prints(/spinning/, () => void app.get('/spin').catch(() => {}));
  const children = descendantsOf(app.child.pid);
  assert.ok(children.length > 0);
  app.child.kill('SIGKILL');
  await until(() => !children.some(isRunning), 'the children to end', 30);
});

test.run();
