import { setImmediate } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import type { Inputs } from '../cache/inputs.js';
import { makeCacheDir } from '../cache/write-cache.js';
import type { Emitted } from '../emit/emit-files.js';
import { ResidentEsbuild, type Bundle, type Job, type PackageRules } from './resident-esbuild.js';
import { endingOf, withEnding, withStandIns } from './splice.js';

/** A bundle that is being made. */
export interface Run {
  readonly job: Job;
  readonly result: Promise<Bundle>;
  /** How often esbuild has needed this thread so far. */
  questions: number;
}

/** Bundles generated files, before they are on disk, with the app's own. */
export class Bundler {
  readonly #esbuild: ResidentEsbuild;
  #last: Run | undefined;

  constructor(
    private readonly root: string,
    private readonly inputs: Inputs,
  ) {
    this.#esbuild = new ResidentEsbuild(root, inputs);
  }

  /**
   * Most edits leave the generated imports as they are. This starts the last job again on the edited sources, and returns
   * once esbuild, a process of its own, has probably loaded them all and can work on while the scan runs.
   */
  async anticipate(): Promise<Run | undefined> {
    const last = await this.#finishLast();
    if (!last) return undefined;
    await new Promise((loaded) => {
      const { result } = this.#start(last.job, (count) => count === last.questions && loaded(undefined));
      result.then(loaded, loaded);
    });
    // The last answer has yet to be sent.
    await setImmediate();
    return this.#last;
  }

  /** Uses the `anticipated` run if that turns out to have been the right job. */
  async bundle(emitted: Emitted, rules: PackageRules, anticipated?: Run): Promise<Bundle> {
    const job = { generated: withStandIns(emitted), ...rules };
    const [bundle, ending] = await Promise.all([this.#complete(job, anticipated), endingOf(emitted)]);
    for (const file of bundle.read) this.inputs.read(file);
    return { ...bundle, files: withEnding(bundle.files, ending) };
  }

  async dispose(): Promise<void> {
    await this.#finishLast();
    await this.#esbuild.close();
  }

  async #complete(job: Job, anticipated: Run | undefined): Promise<Bundle> {
    const ready =
      anticipated && isDeepStrictEqual(anticipated.job, job) ? await anticipated.result : undefined;
    if (ready?.diagnostics.length === 0) return ready;
    // esbuild resolves nothing from a folder that does not exist.
    const diagnostics = makeCacheDir(this.root);
    if (diagnostics.length > 0) return { files: {}, diagnostics, read: [] };
    await this.#finishLast();
    return this.#start(job).result;
  }

  #start(job: Job, onQuestion?: (count: number) => unknown): Run {
    const result = this.#esbuild.build(job, () => {
      run.questions++;
      onQuestion?.(run.questions);
    });
    const run: Run = { job, result, questions: 0 };
    return (this.#last = run);
  }

  async #finishLast(): Promise<Run | undefined> {
    await this.#last?.result.catch(() => undefined);
    return this.#last;
  }
}
