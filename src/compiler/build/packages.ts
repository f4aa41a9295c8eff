import fs from 'node:fs';
import path from 'node:path';
import { slashed } from '../cache/paths.js';
import { isObject, parsePackageJson, type JsonObject } from '../scan/package-json.js';
import { findPackage } from '../scan/project/packages.js';

/** An installed package. There is one object for each folder. */
export interface Package {
  /** With links followed. */
  readonly folder: string;
  readonly name: string;
  readonly version: string;
  readonly fields: JsonObject;
}

const INSTALLED = /^.*[\\/]node_modules[\\/](@[^\\/]+[\\/])?[^\\/.][^\\/]*(?=[\\/]|$)/;

/** Tells which package a file belongs to. */
export class Packages {
  readonly #byFolder = new Map<string, Package | undefined>();

  constructor(private readonly root: string) {}

  /** Nothing for a file of the app itself. */
  ownerOf(file: string): Package | undefined {
    return this.#around(INSTALLED.exec(file)?.[0] ?? path.dirname(file));
  }

  /** The package that `name` means to the files of a folder. */
  find(from: string, name: string): Package | undefined {
    const folder = findPackage(from, name);
    return folder === undefined ? undefined : this.#around(fs.realpathSync(folder));
  }

  /** A name for a file that says nothing of this machine. */
  label(file: string): string {
    const owner = this.ownerOf(file);
    const inside = slashed(path.relative(owner?.folder ?? this.root, file));
    return owner ? `node_modules/${owner.name}/${inside}` : inside;
  }

  /** Whether a package holds a native add-on, builds one, or gets one from a package for each platform. */
  isNative({ folder, fields }: Package): boolean {
    const optional = isObject(fields.optionalDependencies) ? Object.keys(fields.optionalDependencies) : [];
    const platforms = optional.map((name) => this.find(folder, name)?.fields);
    if (platforms.some((platform) => platform?.os ?? platform?.cpu)) return true;
    return filesIn(folder).some((file) => file === 'binding.gyp' || file.endsWith('.node'));
  }

  #around(folder: string): Package | undefined {
    if (path.join(this.root, '/').startsWith(path.join(folder, '/')) || folder === path.dirname(folder))
      return undefined;
    if (!this.#byFolder.has(folder)) {
      this.#byFolder.set(folder, readPackage(folder) ?? this.#around(path.dirname(folder)));
    }
    return this.#byFolder.get(folder);
  }
}

/** The fields of a folder's package.json, if it has one that can be read. */
export function readFields(folder: string): JsonObject | undefined {
  const file = path.join(folder, 'package.json');
  const parsed = parsePackageJson(file, fs.existsSync(file) ? fs.readFileSync(file, 'utf8') : undefined);
  return typeof parsed === 'string' ? undefined : parsed.fields;
}

function readPackage(folder: string): Package | undefined {
  const fields = readFields(folder) ?? {};
  const { name, version } = fields;
  if (typeof name !== 'string') return undefined;
  return { folder, name, version: typeof version === 'string' ? version : '*', fields };
}

/** Whether a package is linked from a folder of its own, so that a registry may not have it. */
export function isLinked({ folder }: Package): boolean {
  return INSTALLED.exec(folder)?.[0] !== folder;
}

/** The files below a folder, relative to it. Installed packages, `.git` and `.env` files are left out. */
export function filesIn(folder: string): string[] {
  return fs.readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const place = path.join(folder, entry.name);
    if (/^(node_modules|\.git|\.npmrc|\.env(\..*)?)$/.test(entry.name)) return [];
    if (entry.isDirectory()) return filesIn(place).map((file) => `${entry.name}/${file}`);
    return entry.isFile() || fs.statSync(place, { throwIfNoEntry: false })?.isFile() ? [entry.name] : [];
  });
}
