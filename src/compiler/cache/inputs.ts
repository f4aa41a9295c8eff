import fs from 'node:fs';
import path from 'node:path';
import { digest, readBytes } from './hash.js';
import { slashed } from './paths.js';

interface Snapshot {
  readonly stamp: string;
  readonly text: string | undefined;
  readonly digest: string | null;
}

/**
 * The files that a compile reads. Each is read once, so that every phase sees the same text, and the cache
 * records the digest of that very text: a file that is edited meanwhile leaves the cache stale.
 */
export class Inputs {
  readonly #snapshots = new Map<string, Snapshot>();
  readonly #used = new Set<string>();

  /** The text of a file, without a byte-order mark. That a file is missing is recorded too. */
  read(file: string): string | undefined {
    this.#used.add(slashed(file));
    return this.peek(file);
  }

  /** Like `read`, for work that may be thrown away: the file does not count as an input yet. */
  peek(file: string): string | undefined {
    const name = slashed(file);
    const snapshot = this.#snapshots.get(name) ?? takeSnapshot(name);
    this.#snapshots.set(name, snapshot);
    return snapshot.text;
  }

  /** Starts another compile, and gives the files whose content has changed. `suspects` are always reread. */
  refresh(suspects: readonly string[] = []): Set<string> {
    const reread = new Set(suspects.map(slashed));
    const changed = new Set<string>();
    for (const [file, before] of this.#snapshots) {
      if (!reread.has(file) && stampOf(file) === before.stamp) continue;
      const after = takeSnapshot(file);
      this.#snapshots.set(file, after);
      if (after.digest !== before.digest) changed.add(file);
    }
    this.#used.clear();
    return changed;
  }

  /** The digest of each file that this compile has read. */
  digests(): [file: string, digest: string | null][] {
    return [...this.#used].map((file) => [file, this.#snapshots.get(file)?.digest ?? null]);
  }

  /** Every file that any compile has read or looked for. */
  files(): string[] {
    return [...this.#snapshots.keys()].map((file) => path.normalize(file));
  }
}

function takeSnapshot(file: string): Snapshot {
  // The stamp comes first, so that a write in between shows as a change later.
  const stamp = stampOf(file);
  const bytes = readBytes(file);
  return {
    stamp,
    text: bytes?.toString('utf8').replace(/^\uFEFF/, ''),
    digest: bytes ? digest(bytes) : null,
  };
}

function stampOf(file: string): string {
  try {
    const stats = fs.statSync(file, { throwIfNoEntry: false });
    return stats ? `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}` : '';
  } catch {
    return '';
  }
}
