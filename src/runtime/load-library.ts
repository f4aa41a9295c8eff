import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { bundle } from './bundle/place.js';

/** Loads one of Helix's own dependencies: from `lib/` in the output of `helix build`, else as installed. */
export function loadLibrary(name: string): unknown {
  const require = createRequire(import.meta.url);
  const shipped = bundle && join(bundle.folder, 'lib', `${name}.cjs`);
  return require(shipped && existsSync(shipped) ? shipped : name);
}

/** Loads an optional peer, if it is there. The app's copy comes first, since a linked Helix can't see it. */
export function loadPeer(name: string, root: string): unknown {
  const load = [(): unknown => createRequire(join(root, 'package.json'))(name), () => loadLibrary(name)];
  for (const attempt of bundle ? load.reverse() : load) {
    try {
      return attempt();
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      if (code !== 'MODULE_NOT_FOUND' || !message.includes(`'${name}'`)) throw error;
    }
  }
  return undefined;
}
