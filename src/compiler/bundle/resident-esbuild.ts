import path from 'node:path';
import { context as createContext, type BuildContext, type Plugin } from 'esbuild';
import type { Inputs } from '../cache/inputs.js';
import { cacheDir } from '../cache/paths.js';
import type { Diagnostic } from '../diagnostics/diagnostic.js';
import type { GeneratedFiles } from '../emit/emit-files.js';
import { appSources } from './app-sources.js';
import { buildOptions } from './build-options.js';
import { bundleErrors } from './bundle-errors.js';
import { generatedModules } from './generated-modules.js';
import { requiredPackages } from './required-packages.js';
import { sourcePackages, type SourceImports } from './source-packages.js';
import { sourceOf, typescriptFirst } from './typescript-first.js';

/** How the app's imports of packages are to be taken. */
export interface PackageRules {
  readonly isModule: boolean;
  readonly sourceImports: SourceImports;
}

/** What a bundle is made of, besides the app's files. */
export interface Job extends PackageRules {
  readonly generated: GeneratedFiles;
}

export interface Bundle {
  /** The bundle and its source map, by their names in `.helix/`. */
  readonly files: Readonly<Record<string, Uint8Array>>;
  readonly diagnostics: readonly Diagnostic[];
  /** The app's files that went into it. */
  readonly read: readonly string[];
}

type Context = BuildContext<{ write: false }>;

/** An esbuild context, which keeps what it has parsed. It takes one job at a time. */
export class ResidentEsbuild {
  #context: { readonly setup: string; readonly ready: Promise<Context> } | undefined;
  #current: { job: Job; read: string[]; onQuestion: () => void } | undefined;
  /** Guarding against them costs a question for each import, so it starts only once one has been met. */
  #hasOldOutputs = false;

  constructor(
    private readonly root: string,
    private readonly inputs: Inputs,
  ) {}

  /** `onQuestion` is called whenever esbuild needs this thread, to resolve or to load a file. */
  async build(job: Job, onQuestion: () => void): Promise<Bundle> {
    const bundle = await this.#build(job, onQuestion);
    if (this.#hasOldOutputs || !bundle.read.some(sourceOf)) return bundle;
    this.#hasOldOutputs = true;
    return this.#build(job, onQuestion);
  }

  async #build(job: Job, onQuestion: () => void): Promise<Bundle> {
    const { read } = (this.#current = { job, read: [], onQuestion });
    try {
      const { outputFiles } = await (await this.#open()).rebuild();
      const files = Object.fromEntries(outputFiles.map((file) => [path.basename(file.path), file.contents]));
      return { files, diagnostics: [], read };
    } catch (error) {
      return { files: {}, diagnostics: bundleErrors(error), read };
    }
  }

  async close(): Promise<void> {
    const context = await this.#context?.ready.catch(() => undefined);
    this.#context = undefined;
    await context?.dispose();
  }

  async #open(): Promise<Context> {
    const { root } = this;
    const hasTsconfig = Boolean(this.inputs.peek(`${root}/tsconfig.json`)?.trim());
    const setup = `${hasTsconfig} ${this.#hasOldOutputs}`;
    if (this.#context?.setup === setup) return this.#context.ready;
    await this.close();
    const plugins = [
      generatedModules(cacheDir(root)),
      ...(this.#hasOldOutputs ? [typescriptFirst()] : []),
      sourcePackages(() => this.#current?.job.sourceImports ?? {}),
      requiredPackages(() => this.#current?.job.isModule === false),
      appSources(root, (file) => this.#read(file)),
    ].map((plugin) => observed(plugin, () => this.#current?.onQuestion()));
    this.#context = { setup, ready: createContext({ ...buildOptions(root, hasTsconfig), plugins }) };
    return this.#context.ready;
  }

  #read(file: string): string | undefined {
    if (path.dirname(file) === cacheDir(this.root)) return this.#current?.job.generated[path.basename(file)];
    this.#current?.read.push(file);
    return this.inputs.peek(file);
  }
}

function observed({ name, setup }: Plugin, onQuestion: () => void): Plugin {
  const noting =
    <A, R>(answer: (question: A) => R) =>
    (question: A): R => {
      onQuestion();
      return answer(question);
    };
  return {
    name,
    setup: (build) =>
      setup({
        ...build,
        onLoad: (options, answer) => build.onLoad(options, noting(answer)),
        onResolve: (options, answer) => build.onResolve(options, noting(answer)),
      }),
  };
}
