// Makes the servers of the server benchmark ready to start. Each is a name and the arguments for Node.
import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';
import { makeApp, scratch, writeFiles } from '../support/apps.js';
import { build, ship } from '../support/bundles.js';

const source = (name) => path.join(import.meta.dirname, 'servers', name);
const read = (name) => fs.readFileSync(source(name), 'utf8');

export const peer = (name, file, ...args) => ({ name, args: [source(file), ...args] });

/** The output of `helix build` for an app made of folders in servers/helix, each laid over those before it. */
export async function builtHelix(name, ...folders) {
  const app = makeApp({});
  for (const folder of ['common', ...folders]) fs.cpSync(source(`helix/${folder}`), app, { recursive: true });
  await build(app);
  return { name, args: [path.join(ship(app), 'server.mjs')] };
}

/** Nest needs the decorator metadata that only TypeScript's own compiler writes. */
export function builtNest(name) {
  const dir = scratch();
  const compilerOptions = {
    target: 'ES2022',
    module: 'ES2022',
    experimentalDecorators: true,
    emitDecoratorMetadata: true,
  };
  writeFiles(dir, {
    'package.json': '{ "type": "module" }',
    'data.js': read('data.js'),
    'nest.js': ts.transpileModule(read('nest.ts'), { compilerOptions }).outputText,
  });
  fs.symlinkSync(path.join(import.meta.dirname, 'node_modules'), path.join(dir, 'node_modules'));
  return { name, args: [path.join(dir, 'nest.js')] };
}
