import { Bundler } from './bundle/bundler.js';
import { helixBuild } from './cache/helix-build.js';
import { writeCache } from './cache/write-cache.js';
import { checkApp } from './check/check-app.js';
import { failsBuild, inReadingOrder, type Diagnostic } from './diagnostics/diagnostic.js';
import { emitFiles } from './emit/emit-files.js';
import { buildManifest } from './manifest/build-manifest.js';
import type { FullManifest } from './manifest/manifest.js';
import { Scanner } from './scan/scanner.js';

export interface CompileOptions {
  /** Makes warnings fail the compile. */
  readonly strict?: boolean;
  /** Files that are known to have been written to. Other changes are found by their size and time. */
  readonly changed?: readonly string[];
}

export interface CompileResult {
  readonly ok: boolean;
  readonly diagnostics: readonly Diagnostic[];
  /** Set when `ok`. */
  readonly manifest?: FullManifest;
}

/** Compiles one app, as often as asked. It keeps what it has parsed, so that later compiles are quick. */
export interface Compiler {
  /** Writes `.helix/`, unless the compile fails. */
  compile(options?: CompileOptions): Promise<CompileResult>;
  /** The absolute paths of the files that have been read, or looked for. */
  inputFiles(): string[];
  dispose(): Promise<void>;
}

export function createCompiler(root: string): Compiler {
  // Taken now, so that it describes the code that is running even if Helix is rebuilt later.
  helixBuild();
  const scanner = new Scanner(root);
  const { project } = scanner;
  const bundler = new Bundler(project.root, project.inputs);

  async function compile({ strict, changed }: CompileOptions): Promise<CompileResult> {
    const edited = project.refresh(changed);
    const anticipated = await bundler.anticipate();

    const scan = scanner.scan(edited);
    const diagnostics = checkApp(scan);
    if (!scan.app || failsBuild(diagnostics, strict)) return { ok: false, diagnostics };

    const manifest = buildManifest(scan.app, diagnostics);
    const emitted = emitFiles(manifest);
    const rules = { isModule: manifest.isModule, sourceImports: project.sourceImports() };
    const bundle = await bundler.bundle(emitted, rules, anticipated);
    const errors = failsBuild(bundle.diagnostics)
      ? bundle.diagnostics
      : writeCache(project, manifest, { ...emitted.files, ...bundle.files });
    if (errors.length > 0) return { ok: false, diagnostics: inReadingOrder([...diagnostics, ...errors]) };
    return { ok: true, diagnostics, manifest };
  }

  let queue: Promise<unknown> = Promise.resolve();
  function inTurn<T>(task: () => Promise<T>): Promise<T> {
    const result = queue.then(task);
    queue = result.catch(() => undefined);
    return result;
  }

  return {
    compile: (options = {}) => inTurn(() => compile(options)),
    inputFiles: () => project.inputs.files(),
    dispose: () => inTurn(() => bundler.dispose()),
  };
}
