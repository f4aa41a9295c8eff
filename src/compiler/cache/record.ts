import type { Manifest } from '../manifest/manifest.js';
import { digest } from './hash.js';

/** Changes whenever the layout of `.helix/` does. */
export const FORMAT = 1;

/** What `.helix/manifest.json` holds: the manifest, and all that is needed to tell whether it is still true. */
export interface CacheRecord {
  /** The `helixBuild` that wrote it. */
  readonly helix: string;
  /** The digest of the list of source files. */
  readonly sources: string;
  /** The digest of each input, by its path from the app; `null` for a file that was looked for in vain. */
  readonly inputs: Readonly<Record<string, string | null>>;
  /** The digest of each other file in `.helix/`. */
  readonly artifacts: Readonly<Record<string, string>>;
  readonly manifest: Manifest;
}

/** JSON whose first line holds the format, and a checksum of the rest. */
export function encodeRecord(record: CacheRecord): Buffer {
  const body = Buffer.from(`${JSON.stringify(record).slice(1)}\n`);
  return Buffer.concat([Buffer.from(header(body)), body]);
}

/** Gives nothing for a record that is damaged, or of another format. */
export function decodeRecord(bytes: Buffer): CacheRecord | undefined {
  const start = bytes.indexOf('\n') + 1;
  const isIntact = bytes.toString('utf8', 0, start) === header(bytes.subarray(start));
  return isIntact ? (JSON.parse(bytes.toString()) as CacheRecord) : undefined;
}

export function digestSources(sources: readonly string[]): string {
  return digest(sources.join('\0'));
}

function header(body: Buffer): string {
  return `{"format":${FORMAT},"checksum":"${digest(body)}",\n`;
}
