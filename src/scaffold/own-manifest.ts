import fs from 'node:fs';
import path from 'node:path';
import { HELIX_ROOT } from '../compiler/cache/paths.js';

interface OwnManifest {
  readonly version: string;
  readonly engines: { readonly node: string };
  readonly devDependencies: Readonly<Record<string, string>>;
}

/** Helix's package.json. What is scaffolded asks for the versions that Helix itself is tested with. */
export function ownManifest(): OwnManifest {
  return JSON.parse(fs.readFileSync(path.join(HELIX_ROOT, 'package.json'), 'utf8')) as OwnManifest;
}
