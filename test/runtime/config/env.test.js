import assert from 'node:assert/strict';
import fc from 'fast-check';
import { env } from 'helix-framework';
import { test } from 'uvu';
import { parseEnvFile } from '../../../dist/runtime/config/env-file.js';
import { loadEnvironment } from '../../../dist/runtime/config/env.js';
import { scratch, writeFiles } from '../../support/apps.js';

const parse = (content, environment = {}) =>
  Object.fromEntries(parseEnvFile(Buffer.from(content), environment));

const FILE = String.raw`NAME=Café
# a comment

export KEY = base64:a+b/c==  # why
  EMPTY=
NOTHING= # yet
COLOUR=#fff
DOUBLE="a # \"b\"\n" # why
SINGLE=' a\n '
FOLDER=C:\new\table
PEM="one
TWO=2"
LAST=1`;
const VALUES = {
  NAME: 'Café',
  KEY: 'base64:a+b/c==',
  EMPTY: '',
  NOTHING: '',
  COLOUR: '#fff',
  DOUBLE: 'a # "b"\n',
  SINGLE: ' a\\n ',
  FOLDER: 'C:\\new\\table',
  PEM: 'one\nTWO=2',
  LAST: '1',
};

test('a .env file reads the same however it was saved', () => {
  const utf16 = () => Buffer.from(`\uFEFF${FILE}`, 'utf16le');
  const saved = [
    FILE,
    `\uFEFF${FILE}\n`,
    FILE.replaceAll('\n', '\r\n'),
    FILE.replaceAll('\n', '\r'),
    utf16(),
    utf16().swap16(),
  ];
  for (const content of saved) assert.deepEqual(parse(content), VALUES);
});

test('a value may refer to the environment or an earlier line, except in single quotes', () => {
  const content = 'A=1\nB=file\nC=${A}-${B}-${NO}-$A\nD="${A}\\${A}"\nE=\'${A}\'';
  assert.deepEqual(parse(content, { B: 'outer' }), {
    A: '1',
    B: 'file',
    C: '1-outer-${NO}-$A',
    D: '1${A}',
    E: '${A}',
  });
});

test('a mistake names its line and never shows it', () => {
  const cases = [
    ['A=1\r\nhunter2\r\nB=2', /line 2: expected NAME=value/],
    ['A="1\n2"\nB: hunter2', /line 3: expected NAME=value/],
    ['\nA="hunter2\nB=2', /line 2: the opening " is never closed/],
    ['A="hunter2\nB="2"', /line 1: text follows the closing " on line 2/],
    ['A=“hunter2”', /line 1: .*curly quotes/],
    [Buffer.from('# é\nA=hunter2é', 'latin1'), /line 2: .*not UTF-8/],
    [Buffer.from('A=hunter2', 'utf16le'), /line 1: .*not UTF-8/],
  ];
  for (const [content, message] of cases) {
    assert.throws(() => parse(content), { name: 'SetupError', message });
    assert.throws(
      () => parse(content),
      (error) => !error.message.includes('hunter2'),
    );
  }
});

test('any text survives double quotes, and any file is read or refused by line', () => {
  const text = fc.string({ unit: fc.constantFrom(...'A=#"\'`\\n${} \t\r\né😀'), size: 'medium' });
  const quote = (value) => `"${value.replace(/["\\$]/g, '\\$&').replaceAll('\r', '\\r')}"`;
  const property = fc.property(text, (value) => {
    assert.deepEqual(parse(`A=${quote(value)}\nB=1`), { A: value, B: '1' });
    try {
      parse(`A=${value}`);
    } catch (error) {
      assert.match(error.message, /^\.env line \d+: /);
    }
  });
  fc.assert(property, { seed: 20, numRuns: 500 });
});

test('the environment wins over .env, and an app needs no such file', () => {
  const root = scratch();
  loadEnvironment(root);
  writeFiles(root, { '.env': 'ENV_TEST_OUTER=file\nENV_TEST_INNER=file' });
  process.env.ENV_TEST_OUTER = 'outer';
  loadEnvironment(root);
  assert.deepEqual([env('ENV_TEST_OUTER'), env('ENV_TEST_INNER')], ['outer', 'file']);
});

test('env converts text to the type of its fallback', () => {
  const read = (text, fallback) => {
    process.env.ENV_TEST_VALUE = text;
    return env('ENV_TEST_VALUE', fallback);
  };
  assert.deepEqual([read('8080', 1), read('', 1), read('007', 'x'), read('', 'x')], [8080, 1, '007', '']);
  assert.deepEqual([read('False', true), read('0', true), read('on', false)], [false, false, true]);
  assert.deepEqual([env('ENV_TEST_ABSENT'), env('toString', 5)], [undefined, 5]);
  assert.throws(() => read('many', 1), /ENV_TEST_VALUE must be a number, not "many"/);
  assert.throws(() => read('maybe', true), /ENV_TEST_VALUE must be true or false/);
});

test.run();
