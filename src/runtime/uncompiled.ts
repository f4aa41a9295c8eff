import path from 'node:path';
import { buildTable } from '../routing/table.js';
import type { ApplicationOptions } from './application.js';
import type { CompiledApp } from './compiled-app.js';

/** What an application starts from when no compiler has seen it. */
export function uncompiled({ root = '.', config = {} }: ApplicationOptions): CompiledApp {
  return {
    root: path.resolve(root),
    config,
    routeFiles: [],
    providers: [],
    extensions: [],
    table: buildTable([]),
    wiring: {
      actions: [],
      closures: {},
      controllers: {},
      factories: [],
      middleware: {},
      policies: [],
      requires: [],
    },
  };
}
