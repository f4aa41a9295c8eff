import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';
import { test } from 'uvu';
import { createProgram } from '../../dist/cli/program.js';
import { project } from '../support/apps.js';
import { problemsIn, STRICT } from '../support/type-problems.js';
import { declaredSurface } from './declared-surface.js';

const FILE = path.join(project, 'docs/surface.txt');
const UPDATE = 'UPDATE=1 npm test surface';
const HEADING = `Everything that an app may rely on. A line that changes or goes can break one.
Made from the declarations and the CLI by: ${UPDATE}`;

const declarations = (name) => path.join(project, 'dist', `${name}.d.ts`);
const program = ts.createProgram(['index', 'facades', 'internal'].map(declarations), STRICT);

function describeCommand(command) {
  const words = command.registeredArguments.map((argument) => {
    const name = argument.name() + (argument.variadic ? '...' : '');
    return argument.required ? `<${name}>` : `[${name}]`;
  });
  const flags = command.options.map((option) => `[${option.flags}]`);
  return [command.parent?.name(), command.name(), ...words, ...flags].filter(Boolean).join(' ');
}

function linesOnlyIn(text, other, mark) {
  const known = new Set(other.split('\n'));
  return text.split('\n').flatMap((line) => (known.has(line) ? [] : `${mark} ${line}`));
}

test('docs/surface.txt lists the exports and the commands as they are', async () => {
  const entries = {
    'helix-framework': declarations('index'),
    'helix-framework/facades': declarations('facades'),
  };
  const cli = await createProgram();
  const commands = [cli, ...cli.commands].map(describeCommand).sort().join('\n');
  const text = [HEADING, declaredSurface(program, entries), '== Commands', commands].join('\n\n');
  if (process.env.UPDATE) fs.writeFileSync(FILE, `${text}\n`);
  const listed = fs.readFileSync(FILE, 'utf8').replaceAll('\r\n', '\n').trimEnd();
  const changes = [...linesOnlyIn(listed, text, '-'), ...linesOnlyIn(text, listed, '+')].join('\n');
  assert.ok(listed === text, `The surface has changed. If that is meant, run: ${UPDATE}\n${changes}`);
});

test('the declarations name nothing that was stripped from them', () => {
  assert.equal(problemsIn(program, path.join(project, 'dist')), '');
});

test.run();
