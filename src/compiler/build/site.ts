import path from 'node:path';
import { isObject } from '../scan/package-json.js';
import { packageName } from '../scan/project/packages.js';
import { BuildError } from './build-error.js';
import { Packages, readFields, type Package } from './packages.js';

/** The app that is being built. */
export interface BuildSite {
  readonly root: string;
  /** Its `dist/`. */
  readonly out: string;
  /** Whether its package.json says `"type": "module"`. */
  readonly isModule: boolean;
  readonly packages: Packages;
  /** The app's copy of Helix, which need not be the one that builds. */
  readonly helix: Package;
  /** The packages that the user wants left outside. */
  readonly named: readonly Package[];
  /** Files and folders of the app to copy into `dist/`. */
  readonly include: readonly string[];
}

/** Reads the `helix` field of the app's package.json. `external` adds to its list. */
export function readSite(root: string, external: readonly string[]): BuildSite {
  const packages = new Packages(root);
  const installed = (name: string): Package => {
    const found = packages.find(root, packageName(name));
    if (found) return found;
    throw new BuildError(`${name} is not installed in ${root}. Run "npm install" there.`);
  };
  const { helix: field, type } = readFields(root) ?? {};
  const list = (key: string): string[] => {
    const value = (isObject(field) ? field[key] : undefined) ?? [];
    if (Array.isArray(value) && value.every((item) => typeof item === 'string')) return value;
    throw new BuildError(`"helix.${key}" in package.json must be a list of strings.`);
  };
  return {
    root,
    out: path.join(root, 'dist'),
    isModule: type === 'module',
    packages,
    helix: installed('helix-framework'),
    named: [...list('external'), ...external].map(installed),
    include: list('include'),
  };
}
