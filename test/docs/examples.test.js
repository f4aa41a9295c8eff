// The examples of each page make up one small app.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';
import { test } from 'uvu';
import { makeApp, project } from '../support/apps.js';
import { mustCompile } from '../support/compiler.js';
import { examplesOf, pages } from '../support/manual.js';
import { problemsIn, STRICT } from '../support/type-problems.js';

const { devDependencies } = JSON.parse(fs.readFileSync(path.join(project, 'package.json'), 'utf8'));
const packages = Object.keys(devDependencies).filter((name) => name !== '@types/node');

/** It parses the declarations of the language, Node and Helix once for all the pages. */
function sharingHost() {
  const host = ts.createCompilerHost(STRICT);
  const parsed = new Map();
  const getSourceFile = (name, ...rest) => {
    if (!parsed.has(name)) parsed.set(name, host.getSourceFile(name, ...rest));
    return parsed.get(name);
  };
  return { ...host, getSourceFile };
}

const host = sharingHost();

const needsCompiling = ([name, code]) => /^(routes|app)\//.test(name) || code.includes('/.helix/');

for (const page of pages) {
  const files = examplesOf(page);
  if (Object.keys(files).length === 0) continue;

  test(`the examples of ${page} compile and type-check`, async () => {
    const dir = makeApp(files, { packages });
    if (Object.entries(files).some(needsCompiling)) {
      fs.mkdirSync(path.join(dir, 'routes'), { recursive: true });
      await mustCompile(dir, { strict: true });
    }
    const sources = ts.sys.readDirectory(dir, ['.ts'], ['node_modules'], ['**/*', '.helix/*']);
    assert.equal(problemsIn(ts.createProgram(sources, STRICT, host), dir), '');
  });
}

test.run();
