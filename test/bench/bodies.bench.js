// What receiving a body costs: memory for a large upload, time as a form grows, and CPU for a small JSON POST.
//
// Each server is a process of its own, which reports its memory and CPU time. Trials take turns, and a figure is
// the median of their rounds.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import http from 'node:http';
import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { Application } from '../../dist/index.js';
import { FORM, MULTIPART, multipart, typed } from '../support/requests.js';
import { median, report } from './report.js';

const MIB = 1024 ** 2;
const ROUNDS = 9;

const SERVERS = {
  async helix() {
    const app = new Application({ config: { http: { multipartLimit: '101mb' } } });
    app.post('/upload', (req) => ({ size: req.file('file').getSize() }));
    app.post('/count', (req) => ({ count: Object.keys(req.body()).length }));
    return (await app.listen({ port: 0, host: '127.0.0.1' })).port;
  },
  async fastify() {
    const app = (await import('fastify')).default();
    app.post('/count', (req) => ({ count: Object.keys(req.body).length }));
    await app.listen({ port: 0, host: '127.0.0.1' });
    return app.server.address().port;
  },
};

/** The server's side: a process of its own, so that its memory and CPU time are measured apart from the client's. */
async function serve(name) {
  process.on('disconnect', () => process.exit());
  process.on('message', () => {
    const { userCPUTime, systemCPUTime, maxRSS } = process.resourceUsage();
    process.send({
      micros: userCPUTime + systemCPUTime,
      peak: maxRSS * 1024,
      resident: process.memoryUsage.rss(),
    });
  });
  process.send(await SERVERS[name]());
}

async function start(name) {
  const child = fork(import.meta.filename, ['--serve', name]);
  const [port] = await once(child, 'message');
  const agent = new http.Agent({ keepAlive: true });
  return {
    async post(path, { body, headers }) {
      const request = http.request({ host: '127.0.0.1', port, method: 'POST', path, headers, agent });
      if (body instanceof Readable) body.pipe(request);
      else request.end(body);
      const [reply] = await once(request, 'response');
      const text = String(await buffer(reply));
      if (reply.statusCode !== 200) throw new Error(`${name} answered ${reply.statusCode}: ${text}`);
      return JSON.parse(text);
    },
    async usage() {
      child.send('usage');
      return (await once(child, 'message'))[0];
    },
    stop() {
      agent.destroy();
      child.disconnect();
    },
  };
}

function* uploadOf(mebibytes) {
  yield '--edge\r\nContent-Disposition: form-data; name="file"; filename="large.bin"\r\n\r\n';
  const block = Buffer.alloc(MIB, 'some bytes\r\n-');
  for (let count = 0; count < mebibytes; count++) yield block;
  yield '\r\n--edge--\r\n';
}

async function uploadMemory(server) {
  const upload = (mebibytes) => server.post('/upload', typed(MULTIPART, Readable.from(uploadOf(mebibytes))));
  await upload(0);
  const { resident } = await server.usage();
  if ((await upload(100)).size !== 100 * MIB) throw new Error('The upload arrived incomplete.');
  const own = ((await server.usage()).peak - resident) / MIB;
  return { measure: 'Rise in resident memory, 100 MiB upload', unit: 'MiB', own, atMost: 64 };
}

/** The median CPU time that each server spends on one request of its trial. The trials take turns. */
async function microsPerRequest(trials, { requests, clients = 1 }) {
  const samples = trials.map(() => []);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [index, [server, options]] of trials.entries()) {
      const client = async () => {
        for (let sent = 0; sent < requests / clients; sent++) await server.post('/count', options);
      };
      const before = await server.usage();
      await Promise.all(Array.from({ length: clients }, client));
      samples[index].push(((await server.usage()).micros - before.micros) / requests);
    }
  }
  return samples.map(median);
}

const urlencoded = (names) => typed(FORM, names.map((name) => `${name}=some+text`).join('&'));
const FORMS = {
  'flat fields': [(index) => `field${index}`, urlencoded],
  'fields of one name': [() => 'tag', urlencoded],
  'nested fields': [(index) => `rows[${index}][name]`, urlencoded],
  'multipart fields': [
    (index) => `field${index}`,
    (names) => multipart(names.map((name) => ({ name, value: 'text' }))),
  ],
};

async function growth(server, kind, [nameOf, encode]) {
  const trial = (length) => [server, encode(Array.from({ length }, (_, index) => nameOf(index)))];
  const [own, peer] = await microsPerRequest([trial(10_000), trial(1000)], { requests: 5 });
  return { measure: `CPU for 10,000 ${kind}`, unit: 'µs', own, peer, peerName: 'for 1,000', atMost: 15 };
}

async function smallJson(helix, fastify) {
  const options = typed('application/json', JSON.stringify({ name: 'Ada', tags: ['a', 'b'], age: 36 }));
  const [own, peer] = await microsPerRequest(
    [
      [helix, options],
      [fastify, options],
    ],
    { requests: 5000, clients: 20 },
  );
  return { measure: 'CPU for a small JSON POST', unit: 'µs', own, peer, peerName: 'Fastify', atMost: 1 };
}

async function measure() {
  const [helix, fastify] = [await start('helix'), await start('fastify')];
  try {
    const rows = [await uploadMemory(helix), await smallJson(helix, fastify)];
    for (const [kind, form] of Object.entries(FORMS)) rows.push(await growth(helix, kind, form));
    report('Request bodies', rows);
  } finally {
    helix.stop();
    fastify.stop();
  }
}

await (process.argv[2] === '--serve' ? serve(process.argv[3]) : measure());
