import assert from 'node:assert/strict';
import { test } from 'uvu';
import { scratch, launch, until } from '../../support/apps.js';
import { build, bundleCommand, ship } from '../../support/bundles.js';
import { freePort, send } from '../../support/http.js';
import { startNginx } from '../../support/nginx.js';
import { makeServedApp, printed } from '../../support/served-app.js';

const CLIENTS = 8;
let shipped;

async function startInstance(port) {
  const instance = launch(scratch(), bundleCommand(shipped), { HOST: '127.0.0.1', PORT: String(port) });
  await printed(instance, 'Listening');
  return { ...instance, port };
}

/** Sends GETs and POSTs until it is stopped, and checks each answer. */
function startLoad(port) {
  const load = { sent: 0, lost: [], pids: new Set(), running: true };
  async function client() {
    while (load.running) {
      const id = String(load.sent++);
      const [method, body] = id % 4 === 0 ? ['GET', undefined] : ['POST', `order ${id}`];
      const reply = await send(port, method, `/echo/${id}`, { body }).catch((error) => ({
        status: error.message,
      }));
      if (reply.status === 200 && reply.json.id === id && reply.json.body === (body ?? ''))
        load.pids.add(reply.json.pid);
      else load.lost.push(`${method} ${id}: ${reply.status}`);
    }
  }
  const clients = Array.from({ length: CLIENTS }, client);
  return Object.assign(load, { stop: () => ((load.running = false), Promise.all(clients)) });
}

/** Replaces each of two instances twice. `around` runs each replacement. */
async function roll(around) {
  const instances = [await startInstance(await freePort()), await startInstance(await freePort())];
  const ports = instances.map(({ port }) => port);
  const nginx = await startNginx(ports);
  const load = startLoad(nginx.port);
  const allServe = () => until(() => instances.every(({ child }) => load.pids.has(child.pid)));
  try {
    for (const index of [0, 1, 0, 1]) {
      await allServe();
      await around(nginx, ports, index, async () => {
        instances[index].child.kill('SIGTERM');
        assert.equal(await instances[index].closed, 0);
        instances[index] = await startInstance(ports[index]);
      });
    }
    await allServe();
  } finally {
    await load.stop();
    await Promise.all([nginx.stop(), ...instances.map(({ kill }) => kill())]);
  }
  assert.deepEqual([load.lost, load.pids.size], [[], 6]);
}

test.before(async () => {
  const dir = makeServedApp();
  await build(dir);
  shipped = ship(dir);
});

test('a rolling restart that takes each instance out of nginx first loses no request', () =>
  roll(async (nginx, ports, index, replace) => {
    await nginx.reload([ports[1 - index]]);
    await replace();
    await nginx.reload(ports);
  }));

test('nor does one that only sends SIGTERM, with connections kept alive', () =>
  roll((_nginx, _ports, _index, replace) => replace()));

test.run();
