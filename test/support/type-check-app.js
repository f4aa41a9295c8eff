import path from 'node:path';
import { project, run } from './apps.js';

/** Runs this checkout's tsc in a folder. */
export const runTsc = (dir, args = []) =>
  run(dir, [process.execPath, path.join(project, 'node_modules/typescript/bin/tsc'), ...args]);

/** Runs tsc on an app, with the app's own tsconfig.json. */
export const typeCheckApp = (dir, flags = []) => runTsc(dir, ['--strict', ...flags]);

const ALONE = '--ignoreConfig --noEmit --strict --skipLibCheck --module nodenext --types node'.split(' ');

/** Runs tsc on one file of the tests, with no tsconfig.json. */
export const typeCheckFile = (file) => runTsc(project, [...ALONE, file]);
