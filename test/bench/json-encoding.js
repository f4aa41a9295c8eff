// Times the encoding of JSON to bytes on the Node that runs it, and prints the rows as JSON.
import assert from 'node:assert/strict';
import { pathToFileURL } from 'node:url';
import { contentBytes } from '../../dist/runtime/http/outgoing/content.js';
import { encodeJson } from '../../dist/runtime/json/encode.js';
import { Serializer } from '../../dist/runtime/json/serializer.js';
import { articles, orders, users } from './json-samples.js';
import { median } from './report.js';

const ROUNDS = 41;
const BYTES_IN_ROUND = 1_000_000;
const ENGLISH = 'The quick brown fox jumps over the lazy dog. ';

const { writeUserList, writeOrderList, writeArticleList } = await import(pathToFileURL(process.argv[2]));

/** A name, whether it is of short fields, the writer, and the value. */
const CASES = [
  ['short fields', true, writeUserList, users(11)],
  ['short fields', true, writeUserList, users(100)],
  ['short fields', true, writeUserList, users(1000)],
  ['nested, with dates and prices', true, writeOrderList, orders(100)],
  ['sentences', false, writeArticleList, articles(50, ENGLISH, 4)],
  ['long text', false, writeArticleList, articles(20, ENGLISH, 100)],
  ['short non-ASCII text', false, writeArticleList, articles(100, 'Größe, 日本語 😀 ', 1)],
  ['long non-ASCII text', false, writeArticleList, articles(20, 'Привет, мир! 日本語 😀 ', 100)],
  ['not of its type', false, writeArticleList, orders(100).map(withoutDate)],
  ['untyped', false, undefined, users(11)],
  ['untyped', false, undefined, users(100)],
  ['untyped', false, undefined, users(1000)],
  [
    'untyped, in an envelope',
    false,
    undefined,
    { data: users(11), meta: { page: 1 }, links: { next: null } },
  ],
  ['untyped, six fields', false, undefined, users(1)[0]],
  ['untyped, nested', false, undefined, { user: users(1)[0] }],
  ['hello', false, undefined, { hello: 'world' }],
];

function withoutDate({ placed, ...rest }) {
  return { ...rest, placed: placed.getTime() };
}

/** Microseconds of CPU for each call. */
function time(encode, calls) {
  const start = process.cpuUsage();
  for (let call = 0; call < calls; call++) encode();
  const { user, system } = process.cpuUsage(start);
  return (user + system) / calls;
}

function measure([name, isShort, writer, value]) {
  const serializer = writer && new Serializer(writer);
  const own = () => contentBytes(encodeJson(value, serializer));
  const peer = () => Buffer.from(JSON.stringify(value));
  const { length } = peer();
  assert.deepEqual(own(), peer());
  const calls = Math.ceil(BYTES_IN_ROUND / (length + 100));
  for (const encode of [own, peer]) time(encode, calls * 10);
  const rounds = Array.from({ length: ROUNDS }, () => [time(own, calls), time(peer, calls)]);
  return {
    measure: `${name}, ${length < 1000 ? `${length} B` : `${Math.round(length / 1000)} KB`}`,
    isShort,
    own: median(rounds.map(([time]) => time)),
    peer: median(rounds.map(([, time]) => time)),
    ratio: median(rounds.map(([ours, theirs]) => ours / theirs)),
  };
}

console.log(JSON.stringify({ version: process.version, rows: CASES.map(measure) }));
