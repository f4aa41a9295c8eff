import path from 'node:path';
import type { Manifest } from '../manifest/manifest.js';
import { digestFile, readBytes } from './hash.js';
import { helixBuild } from './helix-build.js';
import { cacheDir, MANIFEST_FILE } from './paths.js';
import { decodeRecord, digestSources } from './record.js';
import { listSourceFiles } from './source-files.js';

const fs = process.getBuiltinModule('node:fs');

/** The manifest of an app's cache, unless that is missing, damaged or stale. It loads none of the build tools. */
export function readFreshManifest(root: string): Manifest | undefined {
  const bytes = readBytes(path.join(cacheDir(root), MANIFEST_FILE));
  const record = bytes && decodeRecord(bytes);
  const isFresh =
    record?.helix === helixBuild() &&
    record.sources === digestSources(listSourceFiles(root)) &&
    areUnchanged(fs.realpathSync(root), record.inputs) &&
    areUnchanged(cacheDir(root), record.artifacts);
  return isFresh ? record.manifest : undefined;
}

function areUnchanged(folder: string, digests: Readonly<Record<string, string | null>>): boolean {
  return Object.entries(digests).every(([file, digest]) => digestFile(path.resolve(folder, file)) === digest);
}
