import type { FullManifest } from '../manifest/manifest.js';
import { perObject } from '../per-object.js';
import { emitApp } from './app.js';
import { emitDispatcher } from './dispatcher.js';
import { renderFrame } from './frame.js';
import { emitRouteNames } from './route-names.js';
import { emitRouteTable } from './route-table.js';

/** The text of each file of `.helix/`, by its name. */
export type GeneratedFiles = Readonly<Record<string, string>>;

const emitRouteTableOnce = perObject(emitRouteTable);

/** The TypeScript that a manifest stands for. */
export function emitFiles(manifest: FullManifest): GeneratedFiles {
  return {
    'environment.ts': renderFrame('environment.ts'),
    'route-table.ts': emitRouteTableOnce(manifest.routes),
    'route-names.ts': emitRouteNames(manifest.routeNames, manifest.routeNamesComplete),
    ...emitDispatcher(manifest.wiring),
    'app.ts': emitApp(manifest),
  };
}
