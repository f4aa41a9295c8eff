import assert from 'node:assert/strict';
import net from 'node:net';
import { fullFormats } from 'ajv-formats/dist/formats.js';
import fc from 'fast-check';
import { test } from 'uvu';
import { formats } from '../../dist/constraints/formats.js';
import { parseDecimal } from '../../dist/constraints/numerals.js';
import { fitsTemplate } from '../../dist/constraints/template.js';

const SAMPLES = {
  email: [
    ['a.b+c@x-y.example.co', "o'n@x.io"],
    ['a@b', 'a..b@x.io', '.a@x.io', 'a@-x.io', 'a b@x.io', 'a@x.io\n'],
  ],
  hostname: [
    ['localhost', 'a-b.example.', `${'a'.repeat(63)}.io`],
    ['', 'a_b', 'a-.io', `${'a'.repeat(64)}.io`],
  ],
  ipv4: [
    ['0.0.0.0', '192.0.2.255'],
    ['192.0.2.256', '192.0.02.1', '1.2.3'],
  ],
  ipv6: [
    ['::', '2001:db8::1', '::ffff:192.0.2.1', '1:2:3:4:5:6:7:8'],
    [':::', '1::2::3', '::1%lo', '192.0.2.1'],
  ],
  uri: [
    ['urn:a:b', 'mailto:a@x.io', 'ftp://u:p@[::1]:21/a%20b?c#d'],
    ['/a', 'a b:c', 'x:%zz', 'x://[1]', 'x:a#b#c'],
  ],
  url: [
    ['https://example.com', 'http://localhost:3000/é?a=[1]'],
    ['javascript:alert(1)', 'http://', 'http://a b', 'x.io'],
  ],
  uuid: [['123E4567-e89b-12d3-a456-426614174000'], ['123e4567e89b12d3a456426614174000']],
  date: [
    ['2000-02-29', '0001-12-31'],
    ['1900-02-29', '2024-13-01', '2024-00-10', '2024-1-1'],
  ],
  time: [
    ['09:30:00Z', '23:59:60z', '00:29:60.5+00:30'],
    ['09:30:00', '24:00:00Z', '12:00:60Z'],
  ],
  'date-time': [
    ['2024-02-29T09:30:00.123-05:00'],
    ['2024-02-29', '2024-02-30T09:30:00Z', '2024-02-29T09:30:00'],
  ],
};

for (const [name, { test: accepts }] of Object.entries(formats)) {
  test(`${name} takes what it should, and nothing else`, () => {
    const [good, bad] = SAMPLES[name];
    assert.deepEqual([...good, ...bad].filter(accepts), good);
  });
}

function assertAgrees(name, oracle, pieces) {
  const texts = fc
    .array(fc.constantFrom(...pieces), { maxLength: 9, size: 'max' })
    .map((parts) => parts.join(''));
  const samples = fc.sample(texts, { seed: 31, numRuns: 10_000 });
  assert.ok(samples.some(oracle));
  assert.deepEqual(
    samples.filter((text) => formats[name].test(text) !== oracle(text)),
    [],
  );
}

test('email and hostname agree with Ajv, and ipv6 with Node', () => {
  assertAgrees('email', (text) => fullFormats.email.test(text), ['a', 'b1', '.', '-', '@', '@x.y', '+']);
  assertAgrees('hostname', (text) => fullFormats.hostname.test(text), ['a', 'b1', '.', '-', '_']);
  assertAgrees('ipv6', (text) => net.isIPv6(text), ['1:', 'a:b:c:', ':', '::', 'ffff', '1.2.3.4', 'g']);
});

// Any of these would run for hours if a check took quadratic time.
test('megabytes of near misses are refused', () => {
  const template = { texts: ['', '-', '-', '-', ''], holes: ['string', 'string', 'string', 'number'] };
  const checks = [
    ...Object.values(formats).map((format) => format.test),
    parseDecimal,
    (text) => fitsTemplate(text, template),
  ];
  for (const start of ['', 'a@', 'x:', 'http://', '00:00:00.', '2024-01-01T00:00:00.']) {
    for (const piece of ['a', '1', 'a.', 'a-', ':', '@', '/', '%41']) {
      const text = `${start}${piece.repeat(1_000_000)}\0`;
      assert.deepEqual(
        checks.filter((check) => check(text)),
        [],
      );
    }
  }
});

test.run();
