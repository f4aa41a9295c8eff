// Encoding against JSON.stringify, and garbage collections against the pool turned off.
//
// Encoding (json-encoding.js) runs in a process for each version of Node. Both sides end in a Buffer, which is checked
// to be equal, and take turns in rounds of about 1 MB; a ratio is the median of the rounds' ratios of CPU time.
// Collections are those that a served app's PerformanceObserver counts while it answers, after a warm-up.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import http from 'node:http';
import path from 'node:path';
import { transformSync } from 'esbuild';
import { helix, makeApp, run, serve } from '../support/apps.js';
import { DECLARATIONS, users } from './json-samples.js';
import { report } from './report.js';

const RESPONSES = 100_000;
const CONNECTIONS = 32;
const NODE_24 = path.join(import.meta.dirname, 'node_modules/node24/bin/node');

const ROUTES = `
import { PerformanceObserver } from 'node:perf_hooks';
import { JsonBufferPool, type Router } from 'helix-framework';
${DECLARATIONS}
const users: User[] = JSON.parse(${JSON.stringify(JSON.stringify(users(100)))});
let collections = 0;
new PerformanceObserver((list) => (collections += list.getEntries().length)).observe({ entryTypes: ['gc'] });
JsonBufferPool.configure({ enabled: process.env.POOL === 'on' });

export default function (app: Router) {
  app.get('/users', () => users);
  app.get('/orders', (): Order[] => []);
  app.get('/articles', (): Article[] => []);
  app.get('/collections', () => collections);
}
`;

const dir = makeApp({ 'routes/api.ts': ROUTES });
const compiled = await helix(dir, ['route:cache']);
assert.equal(compiled.code, 0, compiled.output);
const writers = path.join(dir, 'serializers.mjs');
const source = fs.readFileSync(path.join(dir, '.helix/serializers.ts'), 'utf8');
fs.writeFileSync(writers, transformSync(source, { loader: 'ts' }).code);

async function reportEncoding(node) {
  const { code, stdout, output } = await run(dir, [
    node,
    path.join(import.meta.dirname, 'json-encoding.js'),
    writers,
  ]);
  assert.equal(code, 0, output);
  const { version, rows } = JSON.parse(stdout);
  const atMost = ({ isShort }) => (isShort && version.startsWith('v20.') ? 0.4 : 1.05);
  report(
    `Encoding to bytes, Node ${version}`,
    rows.map((row) => ({ ...row, unit: 'µs', peerName: 'JSON.stringify', atMost: atMost(row) })),
  );
}

async function load(port, count) {
  const agent = new http.Agent({ keepAlive: true });
  const fetchUsers = () =>
    new Promise((resolve, reject) => {
      const onReply = (reply) => reply.resume().on('end', resolve);
      http.get({ host: '127.0.0.1', port, path: '/users', agent }, onReply).on('error', reject);
    });
  let left = count;
  const connection = async () => {
    while (left-- > 0) await fetchUsers();
  };
  await Promise.all(Array.from({ length: CONNECTIONS }, connection));
  agent.destroy();
}

async function countCollections(pool) {
  const server = await serve(dir, [], { POOL: pool, NODE_ENV: 'production' });
  const collections = async () => (await server.send('GET', '/collections')).json;
  try {
    assert.equal((await server.send('GET', '/users')).text, JSON.stringify(users(100)));
    await load(server.port, RESPONSES / 20);
    const before = await collections();
    await load(server.port, RESPONSES);
    return (await collections()) - before;
  } finally {
    await server.kill();
  }
}

await reportEncoding(process.execPath);
if (fs.existsSync(NODE_24)) await reportEncoding(NODE_24);
else console.log('\nNode 24 is left out. Run `npm ci` in test/bench to install it.');

const [own, peer] = [await countCollections('on'), await countCollections('off')];
report(`Garbage collections in ${RESPONSES.toLocaleString('en-US')} responses`, [
  { measure: 'a list of 100 objects', own, peer, peerName: 'pool off', atMost: 0.3 },
]);
