import { AppProject } from '../../dist/compiler/scan/project/project.js';
import { makeApp } from './apps.js';

/** The `ScanContext` of an app made of `files`. What was reported is in its `diagnostics`. */
export function scanContext(files, options) {
  return new AppProject(makeApp(files, options)).open();
}
