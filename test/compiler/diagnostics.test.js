// Each folder in fixtures/diagnostics/ is an app, with what the compiler must say of it in expected.txt.
// A prepare.js may set up what git can't hold. UPDATE=1 rewrites; arguments select cases by name.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { test } from 'uvu';
import { catalogue } from '../../dist/compiler/diagnostics/catalogue.js';
import { formatDiagnostics } from '../../dist/compiler/diagnostics/format.js';
import { copyFixture, project } from '../support/apps.js';
import { compile, matchesGolden } from '../support/compiler.js';

const folder = path.join(project, 'fixtures/diagnostics');
const cases = fs.readdirSync(folder);
const selected = process.argv.length > 2 ? process.argv.slice(2) : cases;

for (const name of selected) {
  test(`the case ${name} gets its diagnostics`, async () => {
    const dir = copyFixture(`diagnostics/${name}`);
    const prepare = path.join(folder, name, 'prepare.js');
    if (fs.existsSync(prepare)) (await import(pathToFileURL(prepare))).default(dir);

    const { ok, diagnostics } = await compile(dir);
    assert.ok(diagnostics.length > 0);
    matchesGolden(`${formatDiagnostics(dir, diagnostics)}\n`, path.join(folder, name, 'expected.txt'));
    assert.equal(ok, !diagnostics.some(({ severity }) => severity === 'error'));
    assert.equal(fs.existsSync(path.join(dir, '.helix/app.mjs')), ok);
  });
}

test('every code is distinct, and has a case', () => {
  const codes = catalogue.map(({ code }) => code);
  assert.deepEqual(codes, [...new Set(codes)]);
  const expected = cases
    .map((name) => fs.readFileSync(path.join(folder, name, 'expected.txt'), 'utf8'))
    .join('');
  assert.deepEqual(
    codes.filter((code) => !expected.includes(` ${code}: `)),
    [],
  );
});

test('the docs list the catalogue', () => {
  const file = path.join(project, 'docs/diagnostics.md');
  const rows = [
    ['Code', 'Severity', 'Meaning'],
    ...catalogue.map(({ code, severity, summary }) => [code, severity, summary.replaceAll('|', '\\|')]),
  ];
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  rows.splice(
    1,
    0,
    widths.map((width) => '-'.repeat(width)),
  );
  const table = rows.map(
    (row) => `| ${row.map((cell, column) => cell.padEnd(widths[column])).join(' | ')} |\n`,
  );
  const page = fs.readFileSync(file, 'utf8').replaceAll('\r\n', '\n');
  matchesGolden(
    page.replace(/^\| Code .*\n(?:\|.*\n)*/m, () => table.join('')),
    file,
  );
});

test.run();
