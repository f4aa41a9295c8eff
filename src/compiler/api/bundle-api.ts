import { ResidentEsbuild } from '../bundle/resident-esbuild.js';
import { BUNDLE_FILE } from '../cache/paths.js';
import { makeCacheDir } from '../cache/write-cache.js';
import { checkApp } from '../check/check-app.js';
import { failsBuild, type Diagnostic } from '../diagnostics/diagnostic.js';
import { emitApi } from '../emit/api.js';
import { importPath } from '../emit/code.js';
import { renderFrame } from '../emit/frame.js';
import { isApiConfig } from '../manifest/api.js';
import { buildManifest } from '../manifest/build-manifest.js';
import { Scanner } from '../scan/scanner.js';
import { describeApi } from './describe-api.js';

/** A module that exports an app's `api` and its `config`, unless the app has errors. It has to run from `.helix/`. */
export interface ApiBundle {
  readonly code?: Uint8Array;
  readonly diagnostics: readonly Diagnostic[];
}

/** Bundles the description of an app's API with its settings and form requests, and with nothing else of the app. */
export async function bundleApi(root: string): Promise<ApiBundle> {
  const scanner = new Scanner(root, { alwaysScansApi: true });
  const { project } = scanner;
  const scan = scanner.scan(project.refresh());
  const diagnostics = checkApp(scan);
  if (!scan.app?.api || failsBuild(diagnostics)) return { diagnostics };
  const unwritable = makeCacheDir(project.root);
  if (unwritable.length > 0) return { diagnostics: unwritable };

  const config = scan.app.configFiles.find(isApiConfig);
  const generated = {
    'environment.ts': renderFrame('environment.ts', scan.app),
    'api.ts': emitApi(describeApi(buildManifest(scan.app, diagnostics), scan.app.api)),
    'app.ts': renderFrame('api-probe.ts', { config: config && importPath(config) }),
  };
  const esbuild = new ResidentEsbuild(project.root, project.inputs);
  try {
    const bundle = await esbuild.build(
      { generated, sourceImports: project.sourceImports(), isModule: scan.app.isModule },
      () => {},
    );
    return { code: bundle.files[BUNDLE_FILE], diagnostics: [...diagnostics, ...bundle.diagnostics] };
  } finally {
    await esbuild.close();
  }
}
