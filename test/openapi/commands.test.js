import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'uvu';
import { helix, makeApp, writeFiles } from '../support/apps.js';
import { routeFile } from '../support/compiler.js';
import { assertValidDocument, outputOf, typeErrors } from '../support/openapi.js';

const NOISY = {
  '.env': 'API_TITLE=From the environment',
  'config/openapi.ts': `import { env } from 'helix-framework';
    console.log('config is loading');
    setInterval(() => {}, 1000);
    export default { title: env('API_TITLE'), servers: [{ url: '/v1' }] };`,
  'config/other.ts': "throw new Error('other config was imported');\nexport default {};",
  'app/providers/boom.ts': `import { ServiceProvider } from 'helix-framework';
    export class Boom extends ServiceProvider { register() { throw new Error('a provider ran'); } }`,
  'app/form.ts': `import { FormRequest } from 'helix-framework';
    process.stdout.write('form is loading');
    export class Limits { rule() { return 'required'; } }
    export class Form extends FormRequest<{ name: string }> {
      constructor(private readonly limits: Limits) { super(); }
      rules = () => ({ name: this.limits.rule() });
    }`,
  'routes/web.ts': routeFile(
    "app.post('/form', (form: Form) => form.validated());",
    "import { Form } from '../app/form.js';",
  ),
};

test('standard output is only the document, whatever imports print or leave open, and no provider runs', async () => {
  const dir = makeApp(NOISY);
  const { code, stdout, stderr } = await helix(path.join(dir, 'routes'), ['openapi']);
  assert.equal(code, 0, stderr);
  const { info, servers, paths } = JSON.parse(stdout);
  assert.deepEqual([info, servers], [{ title: 'From the environment', version: '0.0.0' }, [{ url: '/v1' }]]);
  assert.deepEqual(paths['/form'].post.requestBody.content['application/json'].schema.required, ['name']);
  assert.match(
    stderr,
    /config is loading[^]*form is loading[^]*warning: The rules of Form can't be documented/,
  );
  assert.deepEqual(fs.readdirSync(path.join(dir, '.helix')), []);
});

test('--out writes a file in a new folder, and a failure leaves it as it was', async () => {
  const dir = makeApp({ 'routes/web.ts': routeFile("app.get('/', () => ({ a: 1 }));") });
  const read = () => fs.readFileSync(path.join(dir, 'web/client.ts'), 'utf8');
  const first = await helix(dir, ['client', '--out', 'web/client.ts']);
  assert.deepEqual([first.code, first.stdout], [0, '']);
  const written = read();
  assert.match(written, /'GET \/': Success<200, \{ a: number \}>/);

  writeFiles(dir, { 'routes/web.ts': routeFile("app.get('/{', () => 1);") });
  const second = await helix(dir, ['client', '--out', 'web/client.ts']);
  assert.deepEqual([second.code, second.stdout, read()], [1, '', written]);
  assert.match(second.stderr, /routes\/web\.ts:\d+:\d+ - error HX/);
});

test('a scheme that the settings lack is one clear error', async () => {
  const dir = makeApp({ 'routes/web.ts': routeFile("/** @security token */\napp.get('/me', () => 1);") });
  const { code, stdout, stderr } = await helix(dir, ['openapi']);
  assert.deepEqual([code, stdout], [1, '']);
  assert.equal(
    stderr,
    'error: The @security of GET /me names "token", which securitySchemes in config/openapi.ts lacks.\n',
  );
});

test('a filter reshapes thrown errors, but not those that a handler returns', async () => {
  const dir = makeApp({
    'config/openapi.ts':
      "export default { errors: { schema: { type: 'string' }, contentType: 'text/plain' } };",
    'routes/web.ts': routeFile(
      "app.get('/', (req, res) => { if (req.query('a')) throw new HttpError(410); return res.notFound(); });",
      "import { HttpError } from 'helix-framework';",
    ),
  });
  const { responses } = JSON.parse(await outputOf(dir, 'openapi')).paths['/'].get;
  assert.deepEqual(
    [404, 410, 'default'].map((status) => Object.keys(responses[status].content)),
    [['application/problem+json', 'text/plain'], ['text/plain'], ['text/plain']],
  );
});

test('odd names, paths and types still give a valid document and client', async () => {
  const head = `import type { Body, Query, Request, Response } from 'helix-framework';
    interface Größe { '__proto__': string; [key: string]: string }
    interface 名前 { a: 1 }
    interface 住所 { b: 2 }
    type Tree = string | Tree[] | { [key: string]: Tree };
    interface Filter { and?: Filter; not?: Filter | null; is?: string }
    interface Record { id: bigint }
    interface Post { /** @default 1 */ n: number }
    interface PostInput { other: true }`;
  const routes = `
    app.post('/a b/ü/{path}/*', (body: Body<Größe>, also: Body<名前>) => ({} as 住所)).name('__proto__');
    app.get('/x/{id:[\\\\w-.]+}/{n:\\\\d{2}}', (filter: Query<{ filter: Filter }>, more: Query<{ [key: string]: string }>) => 1);
    app.get('/x-y', (q: Query<{ kind: 'a'; a: string } | { kind: 'b' }>) => [] as Tree);
    app.get('/x/y', (req: Request, res: Response) => res.json({} as Record, Number(req.query('s'))));
    app.get('/other', () => JSON.parse('1')).name('getXY');
    app.get('/other', () => 'hidden by the first');
    app.head('/', () => ({ a: 1 }));
    app.match(['GET', 'POST'], '/posts', (post: Body<Post>, input: Query<PostInput>) => post).name('constructor');
    /** @ts-nocheck and \u2028 more */
    app.get('/{a?}.{b?}', (res: Response) => res.sse((async function* () {})()));`;
  const dir = makeApp({ 'routes/web.ts': routeFile(routes, head) });
  const [openapi, client] = await Promise.all([helix(dir, ['openapi']), helix(dir, ['client'])]);
  assert.deepEqual([openapi.code, client.code], [0, 0], openapi.stderr);
  const document = JSON.parse(openapi.stdout);
  await assertValidDocument(document);
  assert.ok(document.paths['/a%20b/%C3%BC/{path}/{path_}']);
  assert.deepEqual(Object.keys(document.paths['/other'].get.responses[200].content), ['application/json']);
  assert.deepEqual(
    document.paths['/x-y'].get.parameters.map(({ name, required }) => [name, required]).sort(),
    [
      ['a', undefined],
      ['kind', true],
    ],
  );
  assert.deepEqual(
    Object.keys(document.components.schemas).filter((name) => name.startsWith('Post')),
    ['Post', 'Post.input', 'PostInput'],
  );
  assert.equal(typeErrors('dom', { 'client.ts': client.stdout }), '');
});

test.run();
