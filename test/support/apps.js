// Makes apps in temporary folders and drives them through the real CLI.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { accepts, freePort, send } from './http.js';

export const project = path.resolve(import.meta.dirname, '../..');
export const bin = path.join(project, 'bin/helix.js');

const cleanups = [];
process.on('exit', () => cleanups.reverse().forEach((cleanup) => cleanup()));
// A process that dies of a signal has no 'exit' event.
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) {
  process.on(signal, () => process.exit(128 + os.constants.signals[signal]));
}

/** A folder that goes when the process ends. Its name has a space and an accent on purpose. */
export function scratch() {
  const dir = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'helix é-')));
  cleanups.push(() => fs.rmSync(dir, { recursive: true, force: true }));
  return dir;
}

export function writeFiles(dir, files) {
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(dir, name)), { recursive: true });
    fs.writeFileSync(path.join(dir, name), content);
  }
}

/** Links this checkout, Node's types and the named packages into an app. */
export function linkPackages(dir, packages = []) {
  const link = (name, target) => {
    const place = path.join(dir, 'node_modules', name);
    fs.mkdirSync(path.dirname(place), { recursive: true });
    fs.symlinkSync(target, place, 'junction');
  };
  link('helix-framework', project);
  for (const name of ['@types/node', ...packages]) link(name, path.join(project, 'node_modules', name));
}

/** An app made of `files`. */
export function makeApp(files, { packages } = {}) {
  const dir = scratch();
  const manifest = { name: 'app', private: true, type: 'module', dependencies: { 'helix-framework': '*' } };
  writeFiles(dir, { 'package.json': JSON.stringify(manifest), ...files });
  linkPackages(dir, packages);
  return dir;
}

/** A private copy of `fixtures/<name>`. */
export function copyFixture(name, options) {
  const dir = makeApp({}, options);
  const filter = (source) => !['node_modules', '.helix', 'dist'].includes(path.basename(source));
  fs.cpSync(path.join(project, 'fixtures', name), dir, { recursive: true, filter });
  return dir;
}

/** Starts a process in a group of its own, which `kill` ends whole. */
export function launch(cwd, [command, ...args], env = {}) {
  const child = spawn(command, args, { cwd, detached: true, env: { ...process.env, NO_COLOR: '1', ...env } });
  const text = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) {
    child[name].setEncoding('utf8').on('data', (chunk) => (text[name] += chunk));
  }
  let running = true;
  const closed = once(child, 'close').then(([code]) => {
    running = false;
    return code;
  });
  const kill = () => {
    try {
      if (running) process.kill(-child.pid, 'SIGKILL');
    } catch (error) {
      if (error.code !== 'ESRCH') throw error;
    }
    return closed;
  };
  cleanups.push(kill);
  return { child, text, closed, kill, output: () => text.stdout + text.stderr };
}

/** Runs a command to its end. */
export async function run(cwd, command, env) {
  const { closed, text, output } = launch(cwd, command, env);
  const code = await closed;
  return { code, ...text, output: output() };
}

export const helix = (dir, args, env) => run(dir, [process.execPath, bin, ...args], env);

/** Waits until `condition` gives something truthy, and returns that. */
export async function until(condition, what = String(condition), seconds = 90) {
  const deadline = Date.now() + seconds * 1000;
  for (;;) {
    const value = await condition();
    if (value) return value;
    if (Date.now() > deadline) throw new Error(`Gave up waiting for ${what}`);
    await sleep(10);
  }
}

/** Starts a server on a free loopback port, given to it as PORT, and waits until it listens. */
export async function startServer(cwd, command, env = {}) {
  const port = await freePort();
  const server = launch(cwd, command, { HOST: '127.0.0.1', PORT: String(port), ...env });
  await until(() => {
    if (server.child.exitCode !== null) throw new Error(`The server did not start:\n${server.output()}`);
    return accepts(port);
  }, 'the server to listen');
  return { ...server, port, send: (...rest) => send(port, ...rest) };
}

export const serve = (dir, args = [], env) =>
  startServer(dir, [process.execPath, bin, 'serve', ...args], env);
