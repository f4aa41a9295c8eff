// How much a server's resident memory grows while a slow client downloads 1 GiB.
//
// The server is a process of its own, and reports how far its peak rose above what it held before the download.
import assert from 'node:assert/strict';
import { fork } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import path from 'node:path';
import { pipeline } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { scratch } from '../support/apps.js';
import { open } from '../support/responses.js';
import { report } from './report.js';

const MIB = 1024 * 1024;
const SIZE = 1024 * MIB;

const SERVERS = {
  async helix(file) {
    const { Application } = await import('../../dist/index.js');
    const app = new Application();
    app.get('/', (req, res) => res.download(file));
    return (await app.listen({ port: 0, host: '127.0.0.1' })).port;
  },
  async bare(file) {
    const server = http.createServer((req, res) => pipeline(fs.createReadStream(file), res, () => {}));
    await once(server.listen(0, '127.0.0.1'), 'listening');
    return server.address().port;
  },
};

/** The child: says where it listens, then answers a message with the growth of its peak. */
async function serve(name, file) {
  const port = await SERVERS[name](file);
  const before = process.memoryUsage.rss();
  process.on('message', () => process.send(process.resourceUsage().maxRSS * 1024 - before));
  process.on('disconnect', () => process.exit());
  process.send(port);
}

/** Stalls for two seconds, then pauses after every MiB: far slower than the file can be read. */
async function readSlowly(reply) {
  let received = 0;
  await sleep(2000);
  for await (const { length } of reply) {
    received += length;
    if (received % MIB < length) await sleep(5);
  }
  return received;
}

async function growthOf(name, file) {
  const child = fork(import.meta.filename, [name, file]);
  const [port] = await once(child, 'message');
  assert.equal(await readSlowly(await open(port)), SIZE);
  child.send('measure');
  const [growth] = await once(child, 'message');
  child.disconnect();
  return growth / MIB;
}

async function compare() {
  const file = path.join(scratch(), 'large.bin');
  fs.writeFileSync(file, '');
  fs.truncateSync(file, SIZE);
  const own = await growthOf('helix', file);
  const peer = await growthOf('bare', file);
  report('A 1 GiB download to a slow reader', [
    { measure: 'Growth of resident memory', unit: 'MiB', own, atMost: 64 },
    { measure: 'The same, beside a piped file', unit: 'MiB', own, peer, peerName: 'node:http' },
  ]);
}

await (process.argv.length > 2 ? serve(...process.argv.slice(2)) : compare());
