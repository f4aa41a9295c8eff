import path from 'node:path';
import { digest, readBytes } from './hash.js';
import { HELIX_ROOT } from './paths.js';

const fs = process.getBuiltinModule('node:fs');

/**
 * Hashes of Helix's sources, which are far quicker to read than its code is. setup.js writes the first, which
 * the package ships. The second is tsc's own, and tells of a checkout that was built by hand.
 */
const SOURCE_HASHES = ['dist/.stamp', 'dist/.tsbuildinfo'];

const TEMPLATES = 'templates/generated';

let known: string | undefined;

/** A digest of the running Helix, so that another version, or a rebuilt checkout, never trusts this one's cache. */
export function helixBuild(): string {
  if (known !== undefined) return known;
  const templates = fs.readdirSync(path.join(HELIX_ROOT, TEMPLATES)).map((name) => `${TEMPLATES}/${name}`);
  const files = ['package.json', ...templates.sort(), ...SOURCE_HASHES];
  return (known = digest(
    Buffer.concat(files.flatMap((file) => readBytes(path.join(HELIX_ROOT, file)) ?? [])),
  ));
}
