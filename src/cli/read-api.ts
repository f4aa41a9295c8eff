import fs from 'node:fs';
import path from 'node:path';
import { cacheDir } from '../compiler/cache/paths.js';
import { bundleApi } from '../compiler/api/bundle-api.js';
import type { Api } from '../openapi/endpoints.js';
import { printDiagnostics } from './app-cache.js';
import { askProcess } from './ask-process.js';
import { ReportedFailure } from './failure.js';

/** An app's API. Its settings and form requests run in another process, and nothing else of it runs at all. */
export async function readApi(root: string): Promise<Api> {
  const { code, diagnostics } = await bundleApi(root);
  printDiagnostics(root, diagnostics);
  if (!code) throw new ReportedFailure();
  const file = path.join(cacheDir(root), `.api-${process.pid}.mjs`);
  fs.writeFileSync(file, code);
  try {
    return await askProcess<Api>(
      'api-reader',
      [root, file],
      'The app ended while its settings were being read.',
    );
  } finally {
    fs.rmSync(file, { force: true });
  }
}
