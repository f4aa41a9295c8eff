// The steps that the checks of an installation share. They use the real npm, and so the registry.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { project, run, scratch, startServer, until } from '../support/apps.js';

/** A user's shell: it has none of the programs that `npm run` lends from this checkout. */
export const USER = {
  PATH: process.env.PATH.split(path.delimiter)
    .filter((folder) => !folder.endsWith(path.join('node_modules', '.bin')))
    .join(path.delimiter),
  npm_config_loglevel: 'notice',
  npm_config_prefer_offline: 'true',
  npm_config_audit: 'false',
  npm_config_fund: 'false',
};

/** Runs a command that has to succeed. */
export async function succeed(cwd, ...command) {
  const result = await run(cwd, command, USER);
  assert.equal(result.code, 0, `${command.join(' ')} failed:\n${result.output}`);
  return result;
}

/** A repository of the working tree as it is now, with nothing installed or built. */
export async function freshClone(dir = scratch()) {
  const { stdout } = await succeed(project, 'git', 'ls-files', '-zco', '--exclude-standard');
  for (const file of stdout.split('\0').filter((file) => file && fs.existsSync(path.join(project, file)))) {
    fs.cpSync(path.join(project, file), path.join(dir, file));
  }
  const author = ['-c', 'user.name=test', '-c', 'user.email=test@example.com', '-c', 'commit.gpgsign=false'];
  await succeed(dir, 'git', 'init', '--quiet');
  await succeed(dir, 'git', 'add', '.');
  await succeed(dir, 'git', ...author, 'commit', '--quiet', '--message=Copy the working tree');
  return dir;
}

/** Installs a package into an empty project, and gives the project's folder. */
export async function installLocally(...specs) {
  const dir = scratch();
  fs.writeFileSync(path.join(dir, 'package.json'), '{ "private": true, "type": "module" }');
  await succeed(dir, 'npm', 'install', ...specs);
  return dir;
}

/** Installs Helix globally, under a scratch prefix, and gives the path of its command. */
export async function installGlobally(...args) {
  const prefix = scratch();
  await succeed(prefix, 'npm', 'install', '--global', '--prefix', prefix, ...args);
  return path.join(prefix, 'bin/helix');
}

/** Makes an app with this `helix`, and does with it what a user does on the first day. */
export async function tryNewApp(...helix) {
  const app = path.join(scratch(), 'my-app');
  const { output } = await succeed(path.dirname(app), ...helix, 'new', 'my-app');
  assert.doesNotMatch(output, /npm warn install-scripts/);
  await succeed(app, 'npm', 'exec', '--no', 'helix', 'make:controller', 'Photo');
  assert.ok(fs.existsSync(path.join(app, 'app/controllers/photo-controller.ts')));
  await succeed(app, 'npm', 'exec', '--no', 'helix', 'route:cache');
  assert.match((await succeed(app, 'npm', 'test')).stdout, /pass [1-9]/);
  await succeed(app, 'npm', 'run', 'typecheck');
  await tryWatching(app);
  await tryBundle(app);
}

async function tryWatching(app) {
  const server = await startServer(app, ['npm', 'run', 'dev'], USER);
  const greeting = async () => JSON.parse((await server.send('GET', '/hello')).text).hello;
  assert.equal(await greeting(), 'world');
  const routes = path.join(app, 'routes/web.ts');
  fs.writeFileSync(routes, fs.readFileSync(routes, 'utf8').replace("'world'", "'again'"));
  await until(async () => (await greeting()) === 'again', 'the edit to be served');
  await server.kill();
}

async function tryBundle(app) {
  await succeed(app, 'npm', 'exec', '--no', 'helix', 'build');
  const elsewhere = scratch();
  fs.cpSync(path.join(app, 'dist'), elsewhere, { recursive: true });
  const server = await startServer(elsewhere, [process.execPath, 'server.mjs']);
  assert.equal((await server.send('GET', '/hello/bundle')).text, '{"hello":"bundle"}');
  await server.kill();
}
