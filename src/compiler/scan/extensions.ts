import fs from 'node:fs';
import path from 'node:path';
import type { Inputs } from '../cache/inputs.js';
import { relativeTo, slashed } from '../cache/paths.js';
import { diagnostic } from '../diagnostics/diagnostic.js';
import { projectCodes } from '../diagnostics/project-codes.js';
import { didYouMean } from '../diagnostics/suggest.js';
import type { ManifestExtension } from '../manifest/manifest.js';
import type { ScanContext } from './context.js';
import { isObject, locateKey, parsePackageJson, type PackageJson } from './package-json.js';
import { findPackage } from './project/packages.js';

type Context = Pick<ScanContext, 'root' | 'report'>;
type Offer = Pick<ManifestExtension, 'providers' | 'aliases' | 'publish'>;

const DEPENDENCY_FIELDS = ['dependencies', 'devDependencies', 'optionalDependencies'];
const EXTENSION_KEYS = ['providers', 'aliases', 'config'];
const NOTHING: Offer = { providers: [], aliases: {}, publish: [] };

/** Says what is wrong with a `helix` field. */
class FieldError extends Error {}

/** The app's direct dependencies that have a `helix` field, by name. */
export function findExtensions(context: Context, app: PackageJson, inputs: Inputs): ManifestExtension[] {
  const optedOut = guarded(context, app, [], () => texts(helixField(app).dontDiscover, 'dontDiscover'));
  const names = DEPENDENCY_FIELDS.flatMap((key) =>
    isObject(app.fields[key]) ? Object.keys(app.fields[key]) : [],
  );
  return [...new Set(names)].sort().flatMap((name) => {
    const found = readDependency(context.root, name, inputs);
    if (found?.fields.helix === undefined) return [];
    const directory = path.posix.dirname(found.file);
    const enabled = !optedOut.includes(name) && !optedOut.includes('*');
    // Opting out is also the way around a broken extension.
    const reporter = enabled ? context : { ...context, report: () => undefined };
    const offer = guarded(
      reporter,
      found,
      NOTHING,
      () => readOffer(found, path.resolve(context.root, directory)),
      name,
    );
    const { version } = found.fields;
    return [{ name, version: typeof version === 'string' ? version : '0.0.0', enabled, directory, ...offer }];
  });
}

/** Reads the file itself, since the package's `exports` need not list it. Its absence is an input too. */
function readDependency(root: string, name: string, inputs: Inputs): PackageJson | undefined {
  const nearest = `${root}/node_modules/${name}/package.json`;
  const folder = inputs.read(nearest) === undefined ? findPackage(root, name) : undefined;
  const file = folder === undefined ? nearest : slashed(path.join(folder, 'package.json'));
  const parsed = parsePackageJson(relativeTo(root, file), inputs.read(file));
  return typeof parsed === 'string' ? undefined : parsed;
}

function guarded<T>(context: Context, owner: PackageJson, fallback: T, read: () => T, name = 'this app'): T {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof FieldError)) throw error;
    context.report(diagnostic(projectCodes.brokenHelixField, locateKey(owner, 'helix'), name, error.message));
    return fallback;
  }
}

function helixField({ fields: { helix = {} } }: PackageJson): Readonly<Record<string, unknown>> {
  if (!isObject(helix)) throw new FieldError('it must be an object.');
  return helix;
}

function readOffer(owner: PackageJson, folder: string): Offer {
  const field = helixField(owner);
  for (const key of Object.keys(field).filter((one) => !EXTENSION_KEYS.includes(one))) {
    // Other keys may be a later version's, but one this close to a known key is a slip.
    const suggestion = didYouMean(key, EXTENSION_KEYS);
    if (suggestion) throw new FieldError(`"${key}" means nothing.${suggestion}`);
  }
  const { providers, aliases = {}, config = {} } = field;
  if (!isObject(aliases) || Object.values(aliases).some((key) => typeof key !== 'string')) {
    throw new FieldError('"aliases" must map names to strings.');
  }
  if (!isObject(config)) throw new FieldError('"config" must be an object.');
  return {
    providers: files(providers, 'providers', folder),
    aliases: aliases as Record<string, string>,
    publish: files(config.publish, 'config.publish', folder),
  };
}

function texts(list: unknown = [], key: string): string[] {
  if (Array.isArray(list) && list.every((item) => typeof item === 'string')) return list;
  throw new FieldError(`"${key}" must be a list of strings.`);
}

function files(list: unknown, key: string, folder: string): string[] {
  return texts(list, key).map((written) => {
    const file = path.posix.normalize(written.replaceAll('\\', '/'));
    if (file.startsWith('../') || path.win32.isAbsolute(file)) {
      throw new FieldError(`"${key}" lists ${written}, which is outside the package.`);
    }
    const place = path.join(folder, file);
    if (!fs.existsSync(place) || !fs.statSync(place).isFile()) {
      throw new FieldError(`"${key}" lists ${written}, which is not a file of the package.`);
    }
    return file;
  });
}
