// Drives the compiler in this process, where every app shares the parsed declarations of the language.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { bundlePath, cacheDir } from '../../dist/compiler/cache/paths.js';
import { createCompiler } from '../../dist/compiler/compile.js';
import { formatDiagnostics } from '../../dist/compiler/diagnostics/format.js';

/** One cold compile. */
export async function compile(dir, options) {
  const compiler = createCompiler(dir);
  try {
    return await compiler.compile(options);
  } finally {
    await compiler.dispose();
  }
}

/** The manifest of a compile that has to succeed. */
export async function mustCompile(dir, options) {
  const { ok, diagnostics, manifest } = await compile(dir, options);
  assert.ok(ok, formatDiagnostics(dir, diagnostics));
  return manifest;
}

/** Compiles an app and boots its bundle. */
export async function bootApp(dir) {
  await mustCompile(dir);
  const { createApp } = await import(pathToFileURL(bundlePath(dir)));
  return createApp();
}

/** A route file whose function, with the parameter `app`, has `body`. */
export function routeFile(body, head = '') {
  return `import type { Router } from 'helix-framework';\n${head}\nexport default function (app: Router) {\n${body}\n}\n`;
}

/** The text of each file in an app's cache. */
export function cacheFiles(dir) {
  const names = fs.readdirSync(cacheDir(dir)).filter((name) => !name.startsWith('.'));
  return Object.fromEntries(
    names.map((name) => [name, fs.readFileSync(path.join(cacheDir(dir), name), 'utf8')]),
  );
}

/** Compares a text with a file's. With UPDATE=1 it rewrites the file instead. */
export function matchesGolden(text, file) {
  if (process.env.UPDATE) {
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, text);
  }
  assert.equal(text, fs.readFileSync(file, 'utf8').replaceAll('\r\n', '\n'));
}
