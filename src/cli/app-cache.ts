import { readFreshManifest } from '../compiler/cache/freshness.js';
import { failsBuild, type Diagnostic } from '../compiler/diagnostics/diagnostic.js';
import { formatDiagnostics } from '../compiler/diagnostics/format.js';
import type { Manifest } from '../compiler/manifest/manifest.js';
import { ReportedFailure, UsageError } from './failure.js';
import { printError, wantsColor } from './output.js';

/** The app's manifest, compiled first if the cache is stale. */
export async function currentManifest(root: string): Promise<Manifest> {
  return readFreshManifest(root) ?? (await compileApp(root));
}

/** Compiles the app in this process and prints the diagnostics. It throws if there are errors. */
export async function compileApp(root: string, options: { strict?: boolean } = {}): Promise<Manifest> {
  const keepBytecode = (await import('../compiler/cache/code-cache.js')).preloadTypeScript();
  const { createCompiler } = await import('../compiler/compile.js');
  const compiler = createCompiler(root);
  try {
    const { ok, diagnostics, manifest } = await compiler.compile(options);
    printDiagnostics(root, diagnostics);
    if (!ok || !manifest) throw new ReportedFailure();
    keepBytecode();
    return manifest;
  } finally {
    await compiler.dispose();
  }
}

/** Prints what the compile of a fresh cache had to say. Under `strict` it throws if that includes a warning. */
export function repeatWarnings(
  root: string,
  { diagnostics }: Manifest,
  { strict }: { strict?: boolean },
): void {
  printDiagnostics(root, diagnostics);
  if (failsBuild(diagnostics, strict)) throw new UsageError('Warnings are errors under --strict.');
}

/** Writes diagnostics to standard error. */
export function printDiagnostics(root: string, diagnostics: readonly Diagnostic[]): void {
  if (diagnostics.length === 0) return;
  const text = formatDiagnostics(root, diagnostics, { color: wantsColor('stderr') });
  printError(text.trimEnd());
}
