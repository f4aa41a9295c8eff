// Builds apps with the real CLI, and runs what comes out.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { helix, scratch, startServer } from './apps.js';

/** Builds an app, and gives what the command printed. */
export async function build(dir, args = []) {
  const { code, output } = await helix(dir, ['build', ...args]);
  assert.equal(code, 0, output);
  return output;
}

/** Copies an app's dist/ to a place with no node_modules above it. */
export function ship(dir) {
  const place = path.join(scratch(), 'release');
  fs.cpSync(path.join(dir, 'dist'), place, { recursive: true, verbatimSymlinks: true });
  return place;
}

/** The command that runs the bundle in `folder`. */
export const bundleCommand = (folder, ...args) => [
  process.execPath,
  path.join(folder, 'server.mjs'),
  ...args,
];

/** Serves the bundle in `folder`, started from an empty folder unless `cwd` is given. */
export const serveBundle = (folder, env, cwd = scratch()) => startServer(cwd, bundleCommand(folder), env);

/** The files of an installed package, for `makeApp`. */
export function packageFiles(name, files, fields = {}, folder = `node_modules/${name}`) {
  const all = { 'package.json': JSON.stringify({ name, version: '1.2.3', ...fields }), ...files };
  return Object.fromEntries(Object.entries(all).map(([file, text]) => [`${folder}/${file}`, text]));
}

/** The text of every file below a folder, by name. */
export function contentsOf(folder) {
  const names = fs.readdirSync(folder, { recursive: true }).sort();
  const files = names.filter((name) => fs.lstatSync(path.join(folder, name)).isFile());
  return Object.fromEntries(files.map((name) => [name, fs.readFileSync(path.join(folder, name), 'utf8')]));
}
