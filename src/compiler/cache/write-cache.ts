import fs from 'node:fs';
import path from 'node:path';
import { diagnostic, type Diagnostic } from '../diagnostics/diagnostic.js';
import { projectCodes } from '../diagnostics/project-codes.js';
import type { FullManifest, Manifest } from '../manifest/manifest.js';
import { digest } from './hash.js';
import { helixBuild } from './helix-build.js';
import type { Inputs } from './inputs.js';
import {
  CACHE_FOLDER,
  cacheDir,
  HELIX_ROOT,
  isNodeDeclaration,
  MANIFEST_FILE,
  relativeTo,
  slashed,
} from './paths.js';
import { digestSources, encodeRecord } from './record.js';
import { replaceFiles } from './replace-files.js';

/** What a compile has read. */
export interface Origin {
  readonly root: string;
  readonly sources: readonly string[];
  readonly inputs: Inputs;
}

/** Writes `.helix/`, or says why it can't. The manifest goes last, and vouches for all the rest. */
export function writeCache(
  origin: Origin,
  manifest: FullManifest,
  files: Readonly<Record<string, string | Uint8Array>>,
): Diagnostic[] {
  const artifacts = Object.entries(files).map(([name, content]) => [name, toBytes(content)] as const);
  const record = encodeRecord({
    helix: helixBuild(),
    sources: digestSources(origin.sources),
    inputs: inputDigests(origin),
    artifacts: Object.fromEntries(artifacts.map(([name, bytes]) => [name, digest(bytes)])),
    manifest: withoutWiring(manifest),
  });
  return attempt(() => replaceFiles(cacheDir(origin.root), new Map([...artifacts, [MANIFEST_FILE, record]])));
}

/** Makes sure that `.helix/` is a folder, or says why it can't be. */
export function makeCacheDir(root: string): Diagnostic[] {
  return attempt(() => {
    if (fs.statSync(cacheDir(root), { throwIfNoEntry: false })?.isFile()) fs.rmSync(cacheDir(root));
    fs.mkdirSync(cacheDir(root), { recursive: true });
  });
}

function attempt(write: () => void): Diagnostic[] {
  try {
    write();
    return [];
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === undefined) throw error;
    return [diagnostic(projectCodes.cacheNotWritable, { file: CACHE_FOLDER, line: 1, column: 1 }, code)];
  }
}

function withoutWiring(manifest: FullManifest): Manifest {
  const kept: Manifest & { wiring?: unknown; api?: unknown } = { ...manifest };
  delete kept.wiring;
  delete kept.api;
  return kept;
}

function toBytes(content: string | Uint8Array): Uint8Array {
  return typeof content === 'string' ? Buffer.from(content) : content;
}

/** Helix's and Node's own declarations are many, so their packages' versions stand for them. */
function inputDigests({ root, inputs }: Origin): Record<string, string | null> {
  const helix = `${slashed(path.join(HELIX_ROOT, 'dist'))}/`;
  return Object.fromEntries(
    inputs
      .digests()
      .filter(([file]) => !file.startsWith(helix) && !isNodeDeclaration(file))
      .map(([file, found]) => [relativeTo(root, file), found] as const)
      .filter(([file]) => !isLinkedPackage(file))
      .sort(([a], [b]) => (a < b ? -1 : 1)),
  );
}

/**
 * A file in some other project's node_modules, reached through a link. The way to it changes when the app
 * moves, so its package's package.json and the lockfile stand for it.
 */
function isLinkedPackage(file: string): boolean {
  return /^(?:\.\.\/)+(?!\.\.\/|node_modules\/).*node_modules\//.test(file);
}
