import type { Package, Packages } from './packages.js';

/** What one pass of the bundler learns about the code that it reads. */
export class Survey {
  /** For each package that was reached, those that import it. The app is `undefined`. */
  readonly #importers = new Map<Package, Set<Package | undefined>>();
  /** Packages that import Helix, or are imported by path, so that no name can stand for them. */
  readonly #tied = new Set<Package>();
  /** Packages that make paths from those of their own files. */
  readonly readers = new Set<Package>();
  /** Packages with code that the bundler refuses. */
  readonly refused = new Set<Package>();
  /** Packages whose place bundled code asks Node for, by the name that it uses. */
  readonly lookedUp = new Map<string, Package>();
  /** The names given to `lazyLibrary` and `optionalLibrary`, and whether each is optional. */
  readonly libraries = new Map<string, boolean>();

  constructor(private readonly packages: Packages) {}

  addImport(importer: Package | undefined, target: Package): void {
    this.#importers.set(target, (this.#importers.get(target) ?? new Set()).add(importer));
  }

  tie(member: Package | undefined): void {
    if (member) this.#tied.add(member);
  }

  /** Left outside, these or something below them would load a second copy of Helix. */
  mustBundle(): Set<Package> {
    const all = new Set(this.#tied);
    for (const member of all) {
      for (const importer of this.#importers.get(member) ?? []) if (importer) all.add(importer);
    }
    return all;
  }

  /** The packages that have to stay outside the bundle, each with the reason. */
  externals(named: readonly Package[]): Map<Package, string> {
    const tied = this.mustBundle();
    const reasonFor = (member: Package): string | undefined => {
      if (tied.has(member)) return undefined;
      if (named.some(({ name }) => name === member.name)) return 'named as external';
      if (this.packages.isNative(member)) return 'has a native add-on';
      if (this.readers.has(member)) return 'reads files beside itself';
      return this.refused.has(member) ? "has code that can't be bundled" : undefined;
    };
    return new Map(
      [...this.#importers.keys()].flatMap((member) => {
        const reason = reasonFor(member);
        return reason === undefined ? [] : [[member, reason] as const];
      }),
    );
  }
}
