// node:http by hand, with no router and no library.
import http from 'node:http';
import { address, TOKEN, users } from './data.js';

const EMAIL = /^[^\s@]+@[^\s@]+\.[^\s@]+$/;

function send(res, status, value, headers = {}) {
  const body = JSON.stringify(value);
  headers['content-type'] = 'application/json; charset=utf-8';
  headers['content-length'] = Buffer.byteLength(body);
  res.writeHead(status, headers).end(body);
}

function show(req, res) {
  if (req.headers.authorization !== TOKEN) return send(res, 401, {});
  const id = Number(req.url.slice('/users/'.length));
  if (Number.isNaN(id)) return send(res, 400, {});
  send(res, 200, { id, viewer: 'ann' }, { 'X-Api-Version': '1', 'Cache-Control': 'no-store' });
}

function isNewUser({ name, email, age, tags }) {
  const hasName = typeof name === 'string' && name.length >= 2 && name.length <= 50;
  const hasAge = Number.isInteger(age) && age >= 13 && age <= 130;
  const hasTags = Array.isArray(tags) && tags.length <= 10 && tags.every((tag) => typeof tag === 'string');
  return hasName && hasAge && hasTags && typeof email === 'string' && EMAIL.test(email);
}

function store(req, res) {
  const chunks = [];
  req.on('data', (chunk) => chunks.push(chunk));
  req.on('end', () => {
    const input = JSON.parse(Buffer.concat(chunks).toString());
    if (!isNewUser(input)) return send(res, 422, {});
    send(res, 201, { id: 1, name: input.name, email: input.email, age: input.age, tags: input.tags });
  });
}

http
  .createServer((req, res) => {
    if (req.url === '/hello') send(res, 200, { hello: 'world' });
    else if (req.url !== '/users') show(req, res);
    else if (req.method === 'POST') store(req, res);
    else send(res, 200, users);
  })
  .listen(address);
