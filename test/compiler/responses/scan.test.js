import assert from 'node:assert/strict';
import { ts } from 'ts-morph';
import { test } from 'uvu';
import { resolveShape } from '../../../dist/compiler/manifest/shape.js';
import { scanResponses } from '../../../dist/compiler/scan/responses/scan-responses.js';
import { toJsonSchema } from '../../support/json-schema.js';
import { scanContext } from '../../support/scan.js';

const HEAD = `
import { HttpError, Response, type Response as Reply } from 'helix-framework';
import { Response as Facade, response } from 'helix-framework/facades';
interface Post { id: number }
declare const post: Post;
declare const flag: boolean;
declare const code: number;
declare const lookalike: { json(data: unknown): void; notFound(): void };
declare function elsewhere(): Response;
declare function lines(): AsyncGenerator<string>;
const GONE = 410;
enum Code { Teapot = 418 }
class Missing extends HttpError { constructor(what: string) { super(404, what); } }
class Handed extends HttpError { constructor(status: number) { super(status); } }
function saved(res: Reply) { return res.created(post); }
function reply<T>(res: Reply, data: T, status = 200) { return res.status(status).json(data); }
function relay(res: Reply, data: unknown, status: number) { return reply(res, data, status); }
function boxed(res: Reply, data: any) { data = [data]; return res.json(data); }
function refuse(status: number): never { throw new HttpError(status); }
function wrapped<T>(res: Reply, data: T[]) { return res.json({ ok: true, page: { data } }); }
function enveloped(res: Reply) { return flag ? wrapped(res, [post]) : wrapped(res, ['a']); }
function abort(): never { throw new HttpError(403); }
`;

const JSON_POST = 'application/json Post';
const PROBLEM = 'application/problem+json';

/** A behaviour, the body of a handler, and what that sends. */
const CASES = [
  ['a returned value is JSON', 'return post;', [`200 ${JSON_POST}`]],
  ['a promise is awaited', 'return Promise.resolve([post]);', ['200 application/json array']],
  ['a returned string is text', 'return `a${code}`;', ['200 text/plain']],
  ['returning nothing is 204', 'flag;', ['204']],
  ['a value that may be missing is that or 204', 'if (flag) return post;', [`200 ${JSON_POST}`, '204']],
  ['returned bytes are not JSON', "return Buffer.from('');", ['200 application/octet-stream']],
  ['a returned stream is not JSON', 'return lines();', ['200 application/octet-stream']],
  ['a fetch response may be anything', "return fetch('/');", ['default */*']],
  ['a response made out of sight may be anything', 'return elsewhere();', ['default */*']],
  ['an untyped value is JSON of any kind', "return JSON.parse('');", ['200 application/json unknown']],
  [
    'a value and a response mix',
    'return flag ? post : res.notFound();',
    [`200 ${JSON_POST}`, `404 ${PROBLEM}`],
  ],
  ["a helper sends its caller's data and status", 'return reply(res, post, 202);', [`202 ${JSON_POST}`]],
  ["a helper's default status counts", 'return reply(res, post);', [`200 ${JSON_POST}`]],
  ['a helper hands its arguments on', 'return relay(res, post, 201);', [`201 ${JSON_POST}`]],
  [
    'an argument that a helper replaces is unknown',
    'return boxed(res, post);',
    ['200 application/json unknown'],
  ],
  [
    "a helper throws its caller's status",
    'if (flag) refuse(409); return post;',
    [`200 ${JSON_POST}`, `409 ${PROBLEM}`],
  ],
  ['json takes a status', 'return res.json(post, 201);', [`201 ${JSON_POST}`]],
  ['json takes options', 'return res.withJson(post, { status: 202, pretty: true });', [`202 ${JSON_POST}`]],
  ['options need no status', 'return res.json(post, { pretty: true });', [`200 ${JSON_POST}`]],
  ['a status may come first', "return res.status(GONE).header('a', 'b').json(post);", [`410 ${JSON_POST}`]],
  ['a status may come last', 'return res.json(post).withStatus(Code.Teapot);', [`418 ${JSON_POST}`]],
  ['a status may be named', 'return res.json(post, Response.HTTP_CREATED);', [`201 ${JSON_POST}`]],
  [
    'a status may be one of two',
    'return res.json(post, flag ? 200 : 201);',
    [`200 ${JSON_POST}`, `201 ${JSON_POST}`],
  ],
  ['a computed status is the default', 'return res.json(post, code);', [`default ${JSON_POST}`]],
  ['an earlier status holds for a returned value', 'res.status(201); return post;', [`201 ${JSON_POST}`]],
  [
    'a status in a branch may hold',
    'if (flag) res.status(201); return res.json(post);',
    [`200 ${JSON_POST}`, `201 ${JSON_POST}`],
  ],
  [
    'a status in a branch that returns does not hold',
    'if (flag) { res.status(202); return res; } return post;',
    [`200 ${JSON_POST}`, '202'],
  ],
  ['a body that is set and not returned is sent', 'res.json(post);', [`200 ${JSON_POST}`]],
  ['a status alone has no body', 'return res.accepted();', ['202']],
  [
    'the helpers have their statuses',
    'return flag ? res.ok(post) : res.noContent();',
    [`200 ${JSON_POST}`, '204'],
  ],
  ['messages by field are a problem', "return res.unprocessable({ name: 'Taken.' });", [`422 ${PROBLEM}`]],
  ['other data in an error is JSON', 'return res.conflict(post);', [`409 ${JSON_POST}`]],
  [
    'redirects have no body',
    "return flag ? res.redirect('/', 301) : res.back().with('a', 1);",
    ['301', '302'],
  ],
  [
    'formats have their media types',
    "return flag ? res.html('', 203) : res.csv([]);",
    ['200 text/csv', '203 text/html'],
  ],
  [
    'a header changes the media type',
    "return res.header('Content-Type', 'image/png').send(Buffer.from(''));",
    ['200 image/png'],
  ],
  ['a file may be missing', "return res.download('a');", ['200 application/octet-stream', `404 ${PROBLEM}`]],
  ['events are a stream', 'return res.sse(lines());', ['200 text/event-stream']],
  [
    'each offer is a response',
    'return res.negotiate({ json: () => post, xml: post });',
    [`200 ${JSON_POST}`, '200 application/xml', `406 ${PROBLEM}`],
  ],
  [
    'the facades count',
    'return flag ? Facade.ok(post) : response().forbidden();',
    [`200 ${JSON_POST}`, `403 ${PROBLEM}`],
  ],
  ['a lookalike does not count', 'lookalike.json(post); lookalike.notFound();', ['204']],
  [
    'a thrown error is a problem',
    'if (flag) throw new HttpError(GONE); return post;',
    [`200 ${JSON_POST}`, `410 ${PROBLEM}`],
  ],
  [
    'a subclass of HttpError has its status',
    "throw flag ? new Missing('a') : new Handed(409);",
    [`404 ${PROBLEM}`, `409 ${PROBLEM}`],
  ],
  ['helpers are followed', 'if (flag) abort(); return saved(res);', [`201 ${JSON_POST}`, `403 ${PROBLEM}`]],
  [
    'callbacks are followed',
    'return Promise.resolve(post).then((found) => { res.json(found); });',
    [`200 ${JSON_POST}`],
  ],
  [
    'equal responses are listed once',
    'try { return res.json(post); } catch { return res.ok(post); }',
    [`200 ${JSON_POST}`],
  ],
];

const handlers = CASES.map(([, body], index) => `export function handler${index}(res: Reply) { ${body} }`);
const context = scanContext({ 'routes/web.ts': [HEAD, ...handlers].join('\n') });
const declarations = context.appFiles[0].statements.filter(ts.isFunctionDeclaration).slice(-CASES.length);

function label({ status, contentType, type }) {
  const shape = type && resolveShape(type.shape, type.definitions);
  return [status, contentType, shape?.title ?? shape?.kind].filter(Boolean).join(' ');
}

for (const [index, [behaviour, , expected]] of CASES.entries()) {
  test(behaviour, () => {
    const signature = context.checker.getSignatureFromDeclaration(declarations[index]);
    assert.deepEqual(scanResponses(context, signature).map(label), expected);
  });
}

test("a helper's envelope holds what each caller gives", () => {
  const handler = context.appFiles[0].statements.find(({ name }) => name?.text === 'enveloped');
  const responses = scanResponses(context, context.checker.getSignatureFromDeclaration(handler));
  const [posts, texts] = responses.map(
    ({ type }) => toJsonSchema(type).properties.page.properties.data.items,
  );
  assert.match(posts.$ref, /Post/);
  assert.deepEqual(texts, { type: 'string' });
});

test.run();
