// The routes of GitHub's REST API, as a list and as a Helix app.
import fs from 'node:fs';

const METHODS = ['get', 'post', 'put', 'patch', 'delete'];
const PARAM = /\{([^}]+)\}/g;
const ACTIONS_PER_CONTROLLER = 10;

/** Each route as `{ method, path }`, in the order of GitHub's OpenAPI description. */
export function githubRoutes() {
  const file = new URL(import.meta.resolve('@octokit/openapi/generated/api.github.com.json'));
  return Object.entries(JSON.parse(fs.readFileSync(file, 'utf8')).paths).flatMap(([path, operations]) =>
    Object.keys(operations)
      .filter((method) => METHODS.includes(method))
      .map((method) => ({ method: method.toUpperCase(), path })),
  );
}

/** The routes over again under `/v0`, `/v1` and so on. */
export function multiply(routes, times = 10) {
  return Array.from({ length: times }, (_, version) =>
    routes.map(({ method, path }) => ({ method, path: `/v${version}${path === '/' ? '' : path}` })),
  ).flat();
}

export const paramNames = (path) => Array.from(path.matchAll(PARAM), ([, name]) => name);

const NAMES = ['octocat', 'hello-world', 'nodejs', 'linux', 'my-organisation', 'docs'];

/** A likely value for a parameter: one of several, chosen by `n`. */
export const sampleValue = (name, n = 0) =>
  /(id|number)$/.test(name) ? String(37 ** (1 + (n % 5))) : NAMES[(n + name.length) % NAMES.length];

/** A URL for a path, with `valueOf(name)` for each parameter. */
export const fillPath = (path, valueOf = sampleValue) => path.replace(PARAM, (_, name) => valueOf(name));

/** A path as Fastify, Express and Hono write it. To them a hyphen would end a name. */
export const colonPath = (path) => path.replace(PARAM, (_, name) => `:${name.replaceAll('-', '_')}`);

function actionSource({ path }, index) {
  const names = paramNames(path);
  const [parameters, params] = names.some((name) => name.includes('-'))
    ? ['params: Record<string, string>', 'params']
    : [names.map((name) => `${name}: string`).join(', '), `params: { ${names.join(', ')} }`];
  return `  action${index}(${parameters}) {\n    return { route: ${index}, ${params} };\n  }\n`;
}

/**
 * The files of an app, by path, for `makeApp`. Route `n` is named `route<n>`, and its typed controller method answers
 * `{ route: n, params }`.
 */
export function helixApp(routes) {
  const files = {};
  const imports = ["import type { Router } from 'helix-framework';"];
  const declarations = [];
  for (let first = 0; first < routes.length; first += ACTIONS_PER_CONTROLLER) {
    const number = first / ACTIONS_PER_CONTROLLER;
    const [name, file] = [`Api${number}Controller`, `app/controllers/api${number}-controller`];
    const actions = routes.slice(first, first + ACTIONS_PER_CONTROLLER).map((route, offset) => {
      const index = first + offset;
      const call = `${route.method.toLowerCase()}('${route.path}', [${name}, 'action${index}'])`;
      declarations.push(`  app.${call}.name('route${index}');`);
      return actionSource(route, index);
    });
    files[`${file}.ts`] = `export class ${name} {\n${actions.join('\n')}}\n`;
    imports.push(`import { ${name} } from '../${file}.js';`);
  }
  files['routes/api.ts'] = [
    ...imports,
    '',
    'export default function (app: Router) {',
    ...declarations,
    '}',
    '',
  ].join('\n');
  return files;
}
