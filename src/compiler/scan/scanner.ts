import { relativeTo } from '../cache/paths.js';
import { diagnostic, type Diagnostic } from '../diagnostics/diagnostic.js';
import { projectCodes } from '../diagnostics/project-codes.js';
import { isApiConfig } from '../manifest/api.js';
import type { FullManifest } from '../manifest/manifest.js';
import type { DeclaredRoutes } from '../manifest/routes.js';
import { mayServeDocs, scanApi } from './api/scan-api.js';
import { findEntries } from './entries.js';
import { findExtensions } from './extensions.js';
import { locateKey, parsePackageJson, type PackageJson } from './package-json.js';
import type { ProjectContext } from './project/project-context.js';
import { AppProject } from './project/project.js';
import { RouteReader } from './routes/route-reader.js';
import { findSourceErrors } from './source-errors.js';
import { scanWiring } from './wiring/scan-wiring.js';

/** What a scan found in an app. */
export interface ScannedApp extends Pick<
  FullManifest,
  'isModule' | 'routeFiles' | 'configFiles' | 'providers' | 'extensions' | 'wiring' | 'api'
> {
  readonly declared: DeclaredRoutes;
}

export interface Scan {
  /** Missing when the app is too broken to be read. */
  readonly app?: ScannedApp;
  readonly diagnostics: readonly Diagnostic[];
}

const LOCKFILES = ['package-lock.json', 'npm-shrinkwrap.json', 'pnpm-lock.yaml', 'yarn.lock', 'bun.lock'];

/** Turns an app's source into plain data. It stays resident, and a later scan redoes only what has changed. */
export class Scanner {
  readonly project: AppProject;
  readonly #routes = new RouteReader();

  constructor(
    root: string,
    private readonly options: { readonly alwaysScansApi?: boolean } = {},
  ) {
    this.project = new AppProject(root);
  }

  scan(changed: ReadonlySet<string>): Scan {
    const { project } = this;
    const { root, inputs } = project;
    const context = project.open(changed);
    for (const file of LOCKFILES) inputs.read(`${root}/${file}`);
    const own = parsePackageJson('package.json', inputs.read(`${root}/package.json`));
    if (typeof own === 'string') {
      context.report(
        diagnostic(projectCodes.brokenPackageJson, { file: 'package.json', line: 1, column: 1 }, own),
      );
    } else if (context.helixFolder === undefined) {
      context.report(diagnostic(projectCodes.frameworkMissing, locateKey(own, 'helix-framework')));
    }
    if (typeof own !== 'string' && context.diagnostics.length === 0) return this.#read(context, own);
    project.forgetResolutions();
    return { diagnostics: context.diagnostics };
  }

  #read(context: ProjectContext, own: PackageJson): Scan {
    const sourceErrors = findSourceErrors(context);
    if (sourceErrors.some(({ code }) => code === projectCodes.unresolvedImport.code))
      this.project.forgetResolutions();
    const entries = findEntries(context, this.project.sources);
    const { declared, sites } = this.#routes.read(context, entries);
    const relative = ({ fileName }: { fileName: string }): string => relativeTo(context.root, fileName);
    const apiConfig = entries.configFiles.find((file) => isApiConfig(relative(file)));
    const scansApi = this.options.alwaysScansApi || mayServeDocs(context, apiConfig);
    const app = {
      declared,
      isModule: own.fields.type === 'module',
      routeFiles: entries.routeFiles.map(relative),
      configFiles: entries.configFiles.map(relative),
      providers: entries.providers.map(({ ref }) => ref),
      extensions: findExtensions(context, own, this.project.inputs),
      wiring: scanWiring(context, sites),
      ...(scansApi && { api: scanApi(context, sites, own) }),
    };
    return { app, diagnostics: [...sourceErrors, ...context.diagnostics] };
  }
}
