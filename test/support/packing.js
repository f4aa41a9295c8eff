// Packs and installs packages with the real npm.
import assert from 'node:assert/strict';
import path from 'node:path';
import { run, scratch, serve } from './apps.js';

/** Where tarballs are made. */
export const shelf = scratch();

export async function succeeds(running) {
  const { code, stdout, output } = await running;
  assert.equal(code, 0, output);
  return stdout;
}

// An empty cache and --offline prove that npm needs nothing from a registry.
export const npm = (cwd, ...args) =>
  succeeds(
    run(cwd, ['npm', ...args, '--offline', '--no-audit', '--no-fund', '--cache', path.join(shelf, 'cache')]),
  );

export async function pack(folder) {
  const [{ filename }] = JSON.parse(await npm(shelf, 'pack', folder, '--json'));
  return path.join(shelf, filename);
}

export async function serving(dir, use, env) {
  const server = await serve(dir, [], env);
  try {
    await use(server.send);
  } finally {
    await server.kill();
  }
}
