import assert from 'node:assert/strict';
import { once } from 'node:events';
import net from 'node:net';
import path from 'node:path';
import { text } from 'node:stream/consumers';
import { test } from 'uvu';
import { bin, launch, run, startServer, until, writeFiles } from '../../support/apps.js';
import { build, bundleCommand } from '../../support/bundles.js';
import { accepts } from '../../support/http.js';
import { makeServedApp, printed } from '../../support/served-app.js';

const dir = makeServedApp();
const bundle = bundleCommand(path.join(dir, 'dist'));
const WAYS = [
  ['helix serve', [process.execPath, bin, 'serve'], {}],
  ['the bundle', bundle, {}],
  ['workers', bundle, { WORKERS: '2' }],
];
let gates = 0;

async function opened(port, url) {
  const socket = net.connect(port, '127.0.0.1');
  socket.write(`GET ${url} HTTP/1.1\r\nHost: x\r\n\r\n`);
  await once(socket, 'readable');
  return socket;
}

test.before(() => build(dir));

for (const [way, command, base] of WAYS) {
  const start = (env) => startServer(dir, command, { ...base, ...env });

  for (const signal of ['SIGTERM', 'SIGINT']) {
    test(`${way}: ${signal} ends what is idle, finishes what is not, and exits 0`, async () => {
      const [server, gate] = [await start(), `gate-${gates++}`];
      const busy = server.send('GET', `/wait/${gate}`);
      const [idle, events] = [await opened(server.port, '/pid'), await opened(server.port, '/events')];
      await printed(server, gate);
      // A terminal signals the whole group.
      process.kill(signal === 'SIGINT' ? -server.child.pid : server.child.pid, signal);
      assert.match(await text(events), /hello[^]*\r\n0\r\n\r\n$/);
      await text(idle);
      await until(async () => !(await accepts(server.port)));
      writeFiles(dir, { [gate]: '' });
      assert.equal((await busy).text, 'finished');
      assert.equal(await server.closed, 0);
      assert.match(server.output(), /second shut down[^]*first shut down/);
      assert.equal(server.text.stderr, '');
    });
  }

  test(`${way}: the deadline covers a request and a provider that both hang`, async () => {
    const server = await start({ DEADLINE: '600', SHUTDOWN_GATE: 'never' });
    const cut = assert.rejects(server.send('GET', '/wait/ever'), /socket hang up/);
    await printed(server, 'waiting for ever');
    server.child.kill('SIGTERM');
    await Promise.all([cut, server.closed]);
    assert.match(
      server.output(),
      /SecondProvider did not finish its shutdown\(\) in time[^]*first shut down/,
    );
  });

  test(`${way}: a second signal ends the process at once, with 1`, async () => {
    const server = await start({ SHUTDOWN_GATE: 'never' });
    await until(() => !server.child.kill('SIGTERM'));
    assert.equal(await server.closed, 1);
    assert.doesNotMatch(server.output(), /first shut down/);
  });

  test(`${way}: a signal during the boot lets it end, and then shuts down`, async () => {
    const gate = `gate-${gates++}`;
    const server = launch(dir, command, { ...base, PORT: '0', BOOT_GATE: gate });
    await printed(server, gate);
    process.kill(-server.child.pid, 'SIGTERM');
    writeFiles(dir, { [gate]: '' });
    assert.equal(await server.closed, 0);
    assert.match(server.output(), /second shut down[^]*first shut down/);
  });

  test(`${way}: a boot that hangs does not outlast a signal`, async () => {
    const server = launch(dir, command, { ...base, PORT: '0', BOOT_GATE: 'never', DEADLINE: '200' });
    await printed(server, 'never');
    server.child.kill('SIGTERM');
    assert.equal(await server.closed, 0);
    assert.match(server.output(), /first shut down/);
    assert.doesNotMatch(server.output(), /Listening/);
  });

  test(`${way}: a taken port or a failed boot is one line, and exit 1`, async () => {
    const server = await start();
    const cases = [
      [
        { PORT: String(server.port) },
        `Can't listen on 127.0.0.1:${server.port}: the port is already in use.\n`,
      ],
      [{ PORT: '0', FAIL_IF: 'package.json' }, 'SecondProvider failed in boot(): the database is away\n'],
    ];
    for (const [env, line] of cases) {
      const { code, stderr } = await run(dir, command, { ...base, HOST: '127.0.0.1', ...env });
      assert.deepEqual([code, stderr], [1, line]);
    }
    await server.kill();
  });
}

test.run();
