import path from 'node:path';
import { isLinked, type Package, type Packages } from './packages.js';

/** A package that `dist/` needs installed. */
export interface External {
  /** What the bundle imports: the package's name, unless another version of it has that. */
  readonly alias: string;
  readonly target: Package;
  readonly reason: string;
}

/** The packages that the bundle imports at run time. */
export class Externals {
  readonly #used = new Map<string, External>();

  constructor(
    private readonly root: string,
    private readonly packages: Packages,
    private readonly reasons: ReadonlyMap<Package, string>,
  ) {}

  /** What to import in place of `name`, which means `target` to its importer. Nothing if it is to be bundled. */
  aliasOf(name: string, target: Package): string | undefined {
    const reason = this.reasons.get(target);
    if (reason === undefined) return undefined;
    const rivals = [...this.reasons.keys()].filter((other) => other.name === name);
    const first =
      this.packages.find(this.root, name) ?? rivals.sort((a, b) => a.version.localeCompare(b.version))[0];
    const alias = (first ?? target).version === target.version ? name : `${name}-${target.version}`;
    this.add({ alias, target, reason });
    return alias;
  }

  add(external: External): void {
    if (!this.#used.has(external.alias)) this.#used.set(external.alias, external);
  }

  list(): External[] {
    return [...this.#used.values()].sort((a, b) => a.alias.localeCompare(b.alias));
  }

  /** The `dependencies` of `dist/package.json`. */
  dependencies(): Record<string, string> {
    return Object.fromEntries(
      this.list().map(({ alias, target: { name, version } }) => [
        alias,
        alias === name ? version : `npm:${name}@${version}`,
      ]),
    );
  }

  /** Links for the packages that Node would not find from `dist/`, such as those installed below another. */
  links(): Map<string, string> {
    const hidden = this.list().filter(({ alias, target }) => this.packages.find(this.root, alias) !== target);
    return new Map(
      hidden.map(({ alias, target }) => [path.posix.join('node_modules', alias), target.folder]),
    );
  }

  warnings(): string[] {
    return this.list()
      .filter(({ target }) => isLinked(target))
      .map(
        ({ alias }) =>
          `${alias} is linked from a folder. Unless it is published, copy it to dist/node_modules yourself.`,
      );
  }
}
