import fs from 'node:fs';
import path from 'node:path';
import type { ManifestExtension } from '../compiler/manifest/manifest.js';
import { ScaffoldError } from './scaffold-error.js';
import { liesWithin, type Published, publishFiles, type WriteOptions } from './write-files.js';

/** Copies the files that extensions offer into the app's `config/`. */
export function publishConfig(
  root: string,
  extensions: readonly ManifestExtension[],
  options: WriteOptions,
): Published {
  const files = new Map<string, Buffer>();
  for (const extension of extensions) {
    for (const offered of extension.publish) {
      const target = `config/${path.basename(offered)}`;
      if (files.has(target)) {
        throw new ScaffoldError(
          `${target} is offered twice, the second time by ${extension.name}. Publish one package at a time.`,
        );
      }
      files.set(target, readOffered(root, extension, offered));
    }
  }
  return publishFiles(root, files, options);
}

function readOffered(root: string, { name, directory }: ManifestExtension, offered: string): Buffer {
  const folder = path.resolve(root, directory);
  const file = path.resolve(folder, offered);
  if (liesWithin(folder, file) && fs.statSync(file, { throwIfNoEntry: false })?.isFile())
    return fs.readFileSync(file);
  throw new ScaffoldError(`${name} offers ${offered}, which is not a file of that package.`);
}
