// Generated code is reviewed like any other: UPDATE=1 rewrites the files in golden/.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'uvu';
import { literal, Names, propertyKey } from '../../dist/compiler/emit/code.js';
import { copyFixture, writeFiles } from '../support/apps.js';
import { cacheFiles, matchesGolden, mustCompile } from '../support/compiler.js';
import { runTsc } from '../support/type-check-app.js';

function fixtureWithExtension() {
  const dir = copyFixture('compiled');
  const helix = { providers: ['./provider.js'], aliases: { stats: 'monitor.stats' } };
  writeFiles(dir, {
    'package.json': JSON.stringify({ type: 'module', dependencies: { '@acme/monitor': '*' } }),
    'node_modules/@acme/monitor/package.json': JSON.stringify({ version: '1.2.3', type: 'module', helix }),
    'node_modules/@acme/monitor/provider.js': 'export {};',
  });
  return dir;
}

const dir = fixtureWithExtension();
const load = async (code) =>
  (await import(`data:text/javascript,export default ${encodeURIComponent(code)}`)).default;

test.before(() => mustCompile(dir));

for (const name of ['app.ts', 'environment.ts', 'route-table.ts', 'route-names.ts']) {
  test(`${name} is as it was reviewed`, () => {
    matchesGolden(cacheFiles(dir)[name], path.join(import.meta.dirname, 'golden', name));
  });
}

test('generated code passes tsc --strict, and types route() by name', async () => {
  const { code, output } = await runTsc(dir);
  assert.equal(output, '');
  assert.equal(code, 0);
});

test('the same source gives the same bytes in another folder', async () => {
  const other = fixtureWithExtension();
  await mustCompile(other);
  assert.deepEqual(cacheFiles(other), cacheFiles(dir));
});

test('sources with CRLF and a byte-order mark give the same code and the same places', async () => {
  const other = fixtureWithExtension();
  for (const file of [
    'package.json',
    'tsconfig.json',
    'routes/web.ts',
    'app/controllers/post-controller.ts',
  ]) {
    writeFiles(other, {
      [file]: `\uFEFF${fs.readFileSync(path.join(other, file), 'utf8').replaceAll('\n', '\r\n')}`,
    });
  }
  assert.deepEqual(await mustCompile(other), await mustCompile(dir));
  assert.equal(cacheFiles(other)['app.mjs'], cacheFiles(dir)['app.mjs']);
});

test('any text or JSON value survives being written as code', async () => {
  const value = JSON.parse(
    '{"__proto__":{"a-b":[1,null,true]},"text":"\'\\\\\\n\\r\\u0000\\u2028\\ud800`${x}😀"}',
  );
  assert.deepEqual(await load(literal(value)), value);
  assert.deepEqual(Object.keys(await load(`{ ${propertyKey('__proto__')}: 1 }`)), ['__proto__']);
});

test('names are valid identifiers, and never collide', () => {
  const names = new Names(['req']);
  const hints = ['user-id', 'userId', 'userId2', 'req', 'class', '404', '', '@acme/mail'];
  assert.deepEqual(
    hints.map((hint) => names.claim(hint)),
    ['userId', 'userId2', 'userId22', 'req2', 'class2', '_404', '_', 'acmeMail'],
  );
});

test.run();
