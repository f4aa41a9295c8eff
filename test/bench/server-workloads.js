// The requests of the server benchmark, and what every server must answer to them.
import assert from 'node:assert/strict';
import { TOKEN, users } from './servers/data.js';

const newUser = { name: 'Ann Lee', email: 'ann@example.com', age: 31, tags: ['editor', 'beta'] };
const json = { 'Content-Type': 'application/json' };

/** `flaws` are changes to the request, each of which must be refused. `atMost` is the target against Fastify. */
export const WORKLOADS = [
  { name: 'hello JSON', atMost: 1, request: { path: '/hello' }, answer: { hello: 'world' } },
  {
    name: 'a number parameter and three middleware',
    atMost: 0.97,
    request: { path: '/users/42', headers: { Authorization: TOKEN } },
    answer: { id: 42, viewer: 'ann' },
    answerHeaders: { 'x-api-version': '1', 'cache-control': 'no-store' },
    flaws: [{ path: '/users/ann' }, { headers: {} }],
  },
  {
    name: 'a validated POST',
    atMost: 0.92,
    request: { method: 'POST', path: '/users', headers: json, body: JSON.stringify(newUser) },
    status: 201,
    answer: { id: 1, ...newUser },
    flaws: [{ name: 'A' }, { email: 'ann' }, { age: 12 }, { tags: [{}] }].map((flaw) => ({
      body: JSON.stringify({ ...newUser, ...flaw }),
    })),
  },
  { name: 'a list of 100 objects', atMost: 0.85, request: { path: '/users' }, answer: users },
];

const ask = (port, { path, ...options }) => fetch(`http://127.0.0.1:${port}${path}`, options);

/** Fails unless a server gives a workload's answer, to the byte, and refuses its flawed requests. */
export async function checkAnswers({ name, port }, workload) {
  const { request, status = 200, answer, answerHeaders = {}, flaws = [] } = workload;
  const what = `${name}, ${workload.name}`;
  const reply = await ask(port, request);
  assert.deepEqual([what, reply.status, await reply.text()], [what, status, JSON.stringify(answer)]);
  assert.match(reply.headers.get('content-type'), /^application\/json/, what);
  for (const [header, value] of Object.entries(answerHeaders))
    assert.equal(reply.headers.get(header), value, what);
  for (const flaw of flaws) {
    const refusal = await ask(port, { ...request, ...flaw });
    assert.ok([400, 401, 422].includes(refusal.status), `${what}: ${await refusal.text()}`);
  }
}
