import assert from 'node:assert/strict';
import { FormRequest } from 'helix-framework';
import { resolveFormRequest, routeModel } from 'helix-framework/internal';
import { test } from 'uvu';
import { withApp } from '../../support/bare-app.js';

/** Takes anything, but drops the field `blank`, as a type does with an optional number that was left empty. */
const ANYTHING = { check: (value) => (value.blank === '' ? {} : value) };

/** Posts JSON to a route that resolves `Form`, and hands `handle` what that gave. */
function submit(Form, json, handle = async (form) => (await form).validated()) {
  const declare = (app) => {
    app.scoped(Form, () => new Form());
    app.post('/{id}', (req) => handle(resolveFormRequest(req, Form, ANYTHING), req));
  };
  return withApp(declare, async ({ send, logged }) => {
    const reply = await send('POST', '/7', { json });
    return { status: reply.status, json: reply.json, logged };
  });
}

function formWith(members) {
  class Form extends FormRequest {}
  Object.assign(Form.prototype, members);
  return Form;
}

const schemaOf = (validate) => ({ '~standard': { version: 1, vendor: 'test', validate } });

test('only true authorises', async () => {
  for (const verdict of [false, undefined, 1, 'true', {}, Promise.resolve('yes')]) {
    assert.equal((await submit(formWith({ authorize: () => verdict }), {})).status, 403);
  }
  assert.equal((await submit(formWith({}), {})).status, 200);
});

test('a model is looked up once for each request, by the form request and the handler together', async () => {
  let lookups = 0;
  const Post = { findForRoute: async (id) => ({ id, lookup: ++lookups }) };
  const Draft = { findForRoute: () => 'draft' };
  const handle = async (form, req) => [
    await routeModel(req, 'id', Post),
    await form.model('id', Post),
    await form.model('id'),
    form.model('id', Draft),
  ];
  for (const lookup of [1, 2]) {
    const post = { id: '7', lookup };
    assert.deepEqual((await submit(formWith({}), {}, handle)).json, [post, post, post, 'draft']);
  }
});

test('nothing synchronous creates a promise', async () => {
  const Form = formWith({ rules: { a: ['required', () => true] }, schema: schemaOf((value) => ({ value })) });
  assert.deepEqual((await submit(Form, { a: 1 }, (form) => [form instanceof Form])).json, [true]);
});

test('the request can be read as early as in a field initialiser', async () => {
  class Form extends FormRequest {
    id = this.param('id');
  }
  assert.deepEqual((await submit(Form, {}, (form) => [form.id])).json, ['7']);
});

test('what authorize merges is validated, and seen by the plain request', async () => {
  const Form = formWith({
    authorize() {
      return this.merge({ id: this.param('id') }).has('id');
    },
  });
  const { json } = await submit(Form, {}, (form, req) => [form.validated(), req.input('id')]);
  assert.deepEqual(json, [{ id: '7' }, '7']);
});

test('a copy is a form request too, and leaves the original alone', async () => {
  const { json } = await submit(formWith({}), { a: 1 }, (form) => {
    const copy = form.withAttribute('x', 1).withAttribute('y', 2);
    return [copy.validated(), copy.getAttributes(), form.getAttributes()];
  });
  assert.deepEqual(json, [{ a: 1 }, { x: 1, y: 2 }, {}]);
});

test('validated takes a key or a dot path, and a fallback', async () => {
  const read = (form) => [form.validated('a.b'), form.validated('c', 2), form.validated('toString', 3)];
  assert.deepEqual((await submit(formWith({}), { a: { b: 1 } }, read)).json, [1, 2, 3]);
});

test('a function gets the value, the request and the path, and is spared absent values', async () => {
  const rules = () => ({ 'a.*.b': (value, req, path) => `${value} ${req.param('id')} ${path}` });
  const { json } = await submit(formWith({ rules }), { a: [{}, { b: 'x' }, { b: null }] });
  assert.deepEqual(json.errors, { 'a.1.b': ['x 7 a.1.b'] });
});

test('a function is spared an empty field that the type has dropped', async () => {
  assert.equal((await submit(formWith({ rules: { blank: () => false } }), { blank: '' })).status, 200);
});

test('a function is not run after a named rule has failed', async () => {
  const { json } = await submit(formWith({ rules: { a: ['uploaded', assert.fail], b: 'uploaded' } }), {
    a: 'x',
  });
  assert.deepEqual(json.errors, {
    a: ['The a field must be an uploaded file.'],
    b: ['The b field is required.'],
  });
});

test('rules stop running at 100 failures', async () => {
  let calls = 0;
  await submit(formWith({ rules: { '*': async () => String(++calls) } }), Array(500).fill(1));
  assert.equal(calls, 100);
});

test('an unknown rule is an error that names it, even if its field is absent', async () => {
  const { status, logged } = await submit(formWith({ rules: { a: ['is_imag'] } }), {});
  assert.equal(status, 500);
  assert.match(
    logged
      .flat()
      .map((each) => each.err?.message ?? each.message)
      .join(),
    /Form for 'a': 'is_imag' is not a rule/,
  );
});

test('a schema that fails without an issue still refuses', async () => {
  assert.equal((await submit(formWith({ schema: schemaOf(() => ({ issues: [] })) }), {})).status, 422);
});

test.run();
