import { describeApi } from '../api/describe-api.js';
import type { FullManifest } from '../manifest/manifest.js';
import { perObject } from '../per-object.js';
import { emitApi } from './api.js';
import { emitApp } from './app.js';
import { emitDispatcher, type DispatcherParts } from './dispatcher.js';
import { renderFrame } from './frame.js';
import { emitRouteNames } from './route-names.js';
import { emitRouteTable } from './route-table.js';

/** The text of each file of `.helix/`, by its name. */
export type GeneratedFiles = Readonly<Record<string, string>>;

export interface Emitted {
  readonly files: GeneratedFiles;
  /** The expression that `route-table.ts` exports. */
  readonly table: string;
  readonly dispatcher: DispatcherParts;
}

const emitRouteTableOnce = perObject(emitRouteTable);

/** The TypeScript that a manifest stands for. */
export function emitFiles(manifest: FullManifest): Emitted {
  const table = emitRouteTableOnce(manifest.routes);
  const dispatcher = emitDispatcher(manifest.wiring);
  const files = {
    'environment.ts': renderFrame('environment.ts', { isModule: manifest.isModule }),
    'route-table.ts': renderFrame('route-table.ts', { table }),
    'route-names.ts': emitRouteNames(manifest.routeNames, manifest.routeNamesComplete),
    ...dispatcher.files,
    ...(manifest.api && { 'api.ts': emitApi(describeApi(manifest, manifest.api)) }),
    'app.ts': emitApp(manifest),
  };
  return { files, table, dispatcher: dispatcher.parts };
}
