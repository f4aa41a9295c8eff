import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { writeDocument } from '../../openapi/document.js';
import { UI_FILES, UI_PACKAGE } from '../../openapi/ui-files.js';
import { Matcher } from '../../routing/matcher.js';
import { joinPaths } from '../../routing/route-key.js';
import type { Application } from '../application.js';
import { bundle } from '../bundle/place.js';
import type { Request } from '../http/request.js';
import type { Response } from '../http/response.js';
import { SetupError } from '../setup-error.js';
import { checkConfig } from './config.js';
import { contentSecurityPolicy, docsPage, START_SCRIPT } from './docs-page.js';
import { loadApi, type CompiledApi } from './load-api.js';

type Answer = (req: Request, res: Response) => Response;

/** Adds the routes of the docs page to an app that has yet to boot. */
export async function serveDocs(app: Application, api: CompiledApi): Promise<void> {
  const config = checkConfig(app.parts.config.get('openapi'), api.description);
  const { path: written = '/docs', middleware = [] } = typeof config.docs === 'object' ? config.docs : {};
  const path = joinPaths('/', written);
  const folder = uiFolder(app.root);
  const title = config.title ?? api.description.info.title;
  const headers = {
    'Content-Security-Policy': contentSecurityPolicy(config),
    'X-Content-Type-Options': 'nosniff',
  };

  let document: string | undefined;
  const readDocument = (): string =>
    (document ??= writeDocument(loadApi(api, config, (message) => app.make('logger').warn(message))));
  const answers = new Map<string, Answer>([
    [
      '',
      (req, res) =>
        res.html(
          docsPage(title, req.getPath().endsWith('/') ? './' : `.${path.slice(path.lastIndexOf('/'))}/`),
        ),
    ],
    ['openapi.json', (_req, res) => res.header('Content-Type', 'application/json').send(readDocument())],
    [
      'start.js',
      (_req, res) => res.header('Content-Type', 'text/javascript; charset=utf-8').send(START_SCRIPT),
    ],
    ...UI_FILES.map((name): [string, Answer] => [name, (_req, res) => res.file(name, { root: folder })]),
  ]);

  const paths = [...answers.keys()].map((name) => joinPaths(path, name));
  await app.parts.collector.section(mustGoFirst(app, paths), () => {
    for (const [name, answer] of answers)
      app
        .get(joinPaths(path, name), (req, res) => answer(req, res.headers(headers)))
        .middleware([...middleware]);
  });
  app.parts.docsPath = path;
}

/** `helix build` ships the files. Otherwise they are the app's own copy, which a linked Helix could not import. */
function uiFolder(root: string): string {
  const shipped = bundle && join(bundle.folder, 'lib', UI_PACKAGE);
  if (shipped && existsSync(shipped)) return shipped;
  try {
    return dirname(createRequire(join(root, 'package.json')).resolve(`${UI_PACKAGE}/package.json`));
  } catch {
    throw new SetupError(
      `The docs page needs a package. Run "npm install ${UI_PACKAGE}", or turn docs off in config/openapi.ts.`,
    );
  }
}

/** The app's routes win over added ones. Where a pattern such as `/{slug}` would hide the page, it joins them, in front. */
function mustGoFirst({ parts }: Application, paths: readonly string[]): boolean {
  const { table } = parts.compiled;
  const matcher = new Matcher(table, table.routes);
  const rivals = paths.flatMap((path) => matcher.find('GET', path) ?? []);
  const exact = rivals.find(({ params }) => Object.keys(params).length === 0);
  if (!exact) return rivals.length > 0;
  throw new SetupError(
    `The route ${exact.route} is where the docs page would be. Give openapi.docs another path.`,
  );
}
