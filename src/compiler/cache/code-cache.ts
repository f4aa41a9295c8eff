// TypeScript is nine megabytes of JavaScript, and V8 spends a tenth of a short compile translating it. So the
// bytecode is kept in the user's cache folder. Whatever goes wrong with that costs time and nothing else.
import fs from 'node:fs';
import Module, { createRequire } from 'node:module';
import os from 'node:os';
import path from 'node:path';
import { Script } from 'node:vm';
import { digest, readBytes } from './hash.js';

const DIGEST_LENGTH = digest('').length;

/**
 * Loads ts-morph's copy of TypeScript from cached bytecode, so call it before anything imports ts-morph. Call the
 * function that it returns after the compile: if there was no bytecode, it saves that of all that has run.
 */
export function preloadTypeScript(): () => void {
  const common = createRequire(import.meta.resolve('ts-morph')).resolve('@ts-morph/common');
  const file = path.join(path.dirname(common), 'typescript.js');
  const require = createRequire(file);
  const source = require.cache[file] ? undefined : readBytes(file);
  const place = source && placeFor(source);
  if (!source || place === undefined) return () => {};

  const cachedData = readIntact(place);
  const script = new Script(Module.wrap(source.toString()), { filename: file, cachedData });
  const module = Object.assign(new Module(file), { filename: file, loaded: true });
  const run = script.runInThisContext() as (...args: unknown[]) => void;
  run(module.exports, require, module, file, path.dirname(file));
  require.cache[file] = module;
  return cachedData && !script.cachedDataRejected ? () => {} : () => save(place, script);
}

/** Bytecode is run unread, so it is kept only in a folder that no other user can write to. */
function placeFor(source: Buffer): string | undefined {
  try {
    const { XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
    const folder = path.join(XDG_CACHE_HOME || LOCALAPPDATA || path.join(os.homedir(), '.cache'), 'helix');
    if (!path.isAbsolute(folder)) return undefined;
    fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
    const { uid, mode } = fs.statSync(folder);
    const isPrivate = !process.getuid || (uid === process.getuid() && (mode & 0o022) === 0);
    const name = `typescript-${digest(source)}-${process.version}-${process.arch}`;
    return isPrivate ? path.join(folder, name) : undefined;
  } catch {
    return undefined;
  }
}

/** V8 would crash on damaged bytecode, so the file starts with a digest of the rest. */
function readIntact(place: string): Buffer | undefined {
  const bytes = readBytes(place);
  const code = bytes?.subarray(DIGEST_LENGTH);
  return code && bytes?.toString('latin1', 0, DIGEST_LENGTH) === digest(code) ? code : undefined;
}

function save(place: string, script: Script): void {
  const code = script.createCachedData();
  try {
    fs.writeFileSync(place, Buffer.concat([Buffer.from(digest(code)), code]), { mode: 0o600 });
  } catch {
    // The disk is full, or read-only.
  }
}
