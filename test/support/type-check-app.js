import path from 'node:path';
import { project, run } from './apps.js';

/** Runs tsc on an app, with the app's own tsconfig.json. */
export const typeCheckApp = (dir, flags = []) =>
  run(dir, [process.execPath, path.join(project, 'node_modules/typescript/bin/tsc'), '--strict', ...flags]);
