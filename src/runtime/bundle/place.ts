import { existsSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';

/** Where the output of `helix build` is running. */
export interface BundlePlace {
  /** The folder of `server.mjs`. */
  readonly folder: string;
  /** The app's root, where relative paths start. */
  readonly root: string;
}

/** Unset unless this process runs a bundle. */
export let bundle: BundlePlace | undefined;

/** Notes that this process runs the bundle in `folder`. */
export function placeBundle(folder: string): BundlePlace {
  return (bundle = { folder, root: rootOf(folder) });
}

/** A `dist/` belongs to the folder around it if that is a package, or is where it was started from. */
function rootOf(folder: string): string {
  if (process.env.HELIX_ROOT) return (process.env.HELIX_ROOT = resolve(process.env.HELIX_ROOT));
  const parent = dirname(folder);
  if (basename(folder) !== 'dist') return folder;
  return existsSync(join(parent, 'package.json')) || parent === process.cwd() ? parent : folder;
}

/** The `import.meta` of a bundled file, which keeps the place that it would have below `base`. */
export function helixMetaOf(base: keyof BundlePlace, file: string): object {
  const filename = resolve(bundle![base], file);
  const url = pathToFileURL(filename).href;
  const from = (name: string): string =>
    /^\.\.?\//.test(name) ? new URL(name, url).href : import.meta.resolve(name);
  return { url, filename, dirname: dirname(filename), resolve: from };
}
