import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'uvu';
import { project, run, scratch, writeFiles } from '../support/apps.js';

const root = scratch();
const inRoot = (file) => path.join(root, file);
const ofProject = (file) => fs.readFileSync(path.join(project, file), 'utf8');
const setUp = (...flags) => run(root, [process.execPath, 'setup.js', ...flags]);
const built = () => fs.readdirSync(inRoot('dist'), { recursive: true }).filter((name) => name[0] !== '.');
const builtAt = () => fs.statSync(inRoot('dist/.stamp')).mtimeMs;

const { compilerOptions, ...tsconfig } = JSON.parse(ofProject('tsconfig.json'));
const quickOptions = { ...compilerOptions, types: [], lib: ['ES5'] };
writeFiles(root, {
  'setup.js': ofProject('setup.js'),
  'package.json': '{ "type": "module" }',
  'package-lock.json': JSON.stringify({ packages: { 'node_modules/typescript': { version: '0.0.1' } } }),
  'tsconfig.json': JSON.stringify({ ...tsconfig, compilerOptions: quickOptions }),
  'src/kept.ts': 'export const kept = 1;',
  'src/old/gone.ts': 'export const gone = 1;',
});
fs.mkdirSync(inRoot('shared'));
fs.symlinkSync(path.join(project, 'node_modules/typescript'), inRoot('shared/typescript'), 'junction');
fs.symlinkSync(inRoot('shared'), inRoot('node_modules'), 'junction');

test('a checkout is built once, until it changes', async () => {
  assert.equal((await setUp()).code, 0);
  const first = builtAt();
  assert.equal((await setUp()).code, 0);
  assert.equal(builtAt(), first);
});

test('the output of a deleted source goes, and a deleted output comes back', async () => {
  fs.rmSync(inRoot('src/old'), { recursive: true });
  fs.rmSync(inRoot('dist/kept.js'));
  await setUp();
  assert.deepEqual(built().sort(), ['kept.d.ts', 'kept.js', 'kept.js.map']);
});

test('a node_modules that is a link is never emptied', async () => {
  const { code, stderr } = await setUp('--install');
  assert.equal(code, 0);
  assert.match(stderr, /it is a link/);
  assert.deepEqual(fs.readdirSync(inRoot('shared')), ['typescript']);
});

test('a type error fails every run, not just the first', async () => {
  writeFiles(root, { 'src/kept.ts': 'export const kept: string = 1;' });
  for (const { code, stderr } of [await setUp(), await setUp()]) {
    assert.notEqual(code, 0);
    assert.match(stderr, /TS2322/);
  }
});

test('an installed copy, which has no sources, is left as it is', async () => {
  fs.rmSync(inRoot('src'), { recursive: true });
  assert.equal((await setUp()).code, 0);
  assert.ok(built().includes('kept.js'));
});

test.run();
