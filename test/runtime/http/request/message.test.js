import assert from 'node:assert/strict';
import { once } from 'node:events';
import http from 'node:http';
import { Request } from 'helix-framework';
import { test } from 'uvu';
import { until } from '../../../support/apps.js';
import { withApp } from '../../../support/bare-app.js';
import { send } from '../../../support/http.js';
import { connect, FORM, head, inspect, multipart, typed } from '../../../support/requests.js';

const withHeaders = (headers, look) => inspect(['GET', '/', { headers }], look);

test('header, hasHeader, getHeader, getHeaderLine and getHeaders ignore letter case', () =>
  withHeaders({ 'X-API-Key': 'k', 'X-Tag': ['a', 'b'] }, (req) => {
    assert.deepEqual(
      [req.header('X-API-KEY'), req.header('x-tag'), req.header('x-no', 'd')],
      ['k', 'a, b', 'd'],
    );
    assert.deepEqual([req.hasHeader('x-Api-key'), req.hasHeader('constructor')], [true, false]);
    assert.deepEqual([req.getHeader('X-Tag'), req.getHeader('constructor')], [['a', 'b'], []]);
    assert.deepEqual([req.getHeaderLine('X-Tag'), req.getHeaderLine('x-no')], ['a, b', '']);
    assert.deepEqual(req.getHeaders()['x-tag'], ['a', 'b']);
  }));

test('withHeader, withAddedHeader and withoutHeader give copies', () =>
  withHeaders({ 'x-tag': 'a', cookie: 'a=1' }, (req) => {
    assert.equal(req.withHeader('X-Tag', 'b').header('x-tag'), 'b');
    assert.deepEqual(req.withAddedHeader('X-Tag', 'b').getHeaders()['x-tag'], ['a', 'b']);
    assert.equal(req.withoutHeader('X-Tag').hasHeader('x-tag'), false);
    assert.equal('x-tag' in req.withoutHeader('X-Tag').getHeaders(), false);
    assert.deepEqual([req.cookie('a'), req.withHeader('Cookie', 'a=2').cookie('a')], ['1', '2']);
    assert.equal(req.header('x-tag'), 'a');
    assert.throws(() => req.withHeader('x-tag', 'a\r\nb: c'), TypeError);
  }));

test('bearerToken takes the token of the Bearer scheme only', async () => {
  const tokenOf = (authorization) => withHeaders({ authorization }, (req) => req.bearerToken());
  assert.equal(await tokenOf('Bearer a.b-c='), 'a.b-c=');
  assert.equal(await tokenOf('bearer  x'), 'x');
  assert.equal(await tokenOf('Basic Bearer x'), undefined);
  assert.equal(await tokenOf('Bearer'), undefined);
});

test('cookie, getCookieParams and withCookieParams decode values and survive bad ones', () =>
  withHeaders({ cookie: 'id=a%20b; bad=%E0; stray; __proto__=x' }, (req) => {
    assert.deepEqual(Object.entries(req.getCookieParams()), [
      ['id', 'a b'],
      ['bad', '%E0'],
      ['__proto__', 'x'],
    ]);
    assert.deepEqual(
      [req.cookie('id'), req.cookie('toString'), req.cookie('no', 'd')],
      ['a b', undefined, 'd'],
    );
    assert.deepEqual([req.withCookieParams({ id: 'c' }).cookie('id'), req.cookie('id')], ['c', 'a b']);
  }));

test('isJson, isAjax, ajax, wantsJson and expectsJson read the headers', async () => {
  const checks = ['isJson', 'isAjax', 'ajax', 'wantsJson', 'expectsJson'];
  const passed = (headers) => withHeaders(headers, (req) => checks.filter((check) => req[check]()));
  const script = { 'x-requested-with': 'XMLHttpRequest' };
  assert.deepEqual(await passed({}), []);
  assert.deepEqual(await passed({ 'content-type': 'Application/LD+JSON; v=1' }), ['isJson']);
  assert.deepEqual(await passed({ 'content-type': 'text/plain; x=application/json' }), []);
  assert.deepEqual(await passed({ accept: 'text/html;q=0.5, application/json' }), [
    'wantsJson',
    'expectsJson',
  ]);
  assert.deepEqual(await passed({ accept: 'application/json, text/plain, */*' }), [
    'wantsJson',
    'expectsJson',
  ]);
  assert.deepEqual(await passed({ accept: 'text/html, application/json;q=0.9' }), []);
  assert.deepEqual(await passed(script), ['isAjax', 'ajax', 'expectsJson']);
  assert.deepEqual(await passed({ ...script, accept: 'text/html' }), ['isAjax', 'ajax']);
});

test('method, getMethod, isMethod, isGet, isPost and withMethod agree', () =>
  inspect(['POST', '/'], (req) => {
    assert.deepEqual([req.method(), req.getMethod(), req.getProtocolVersion()], ['POST', 'POST', '1.1']);
    assert.deepEqual([req.isPost(), req.isGet(), req.isMethod('post')], [true, false, true]);
    assert.deepEqual([req.withMethod('get').isGet(), req.isGet()], [true, false]);
  }));

test('only a POST may ask for PUT, PATCH or DELETE with _method, and getRealMethod sees through it', async () => {
  const cases = [
    [['POST', '/', typed(FORM, 'a=1&_method=put')], 'PUT'],
    [['POST', '/?_method=DELETE'], 'DELETE'],
    [['POST', '/?_method=DELETE', typed(FORM, '_method=PATCH')], 'PATCH'],
    [['POST', '/?_method=PUT', multipart([])], 'PUT'],
    [['POST', '/?_method=GET'], 'POST'],
    [['POST', '/?payment_method=PUT&a=_method=PUT'], 'POST'],
    [['POST', '/', { json: { _method: 'PUT' } }], 'POST'],
    [['GET', '/?_method=DELETE'], 'GET'],
  ];
  for (const [sent, method] of cases) {
    assert.deepEqual(await inspect(sent, (req) => [req.method(), req.getRealMethod()]), [method, sent[0]]);
  }
});

test('_method chooses the route', () =>
  withApp(
    (app) => app.delete('/posts/1', () => 'deleted'),
    async ({ send }) =>
      assert.equal((await send('POST', '/posts/1', typed(FORM, '_method=DELETE'))).text, 'deleted'),
  ));

test('param, params and route describe the match', () => {
  const look = (req) => {
    assert.deepEqual([req.param('id'), req.param('tab'), req.param('tab', 'new')], ['a b', undefined, 'new']);
    assert.equal(req.param('constructor'), undefined);
    assert.deepEqual({ ...req.params() }, { id: 'a b' });
    assert.equal(req.route().path, '/users/{id}/{tab?}');
  };
  return inspect(['GET', '/users/a%20b'], look, { route: '/users/{id}/{tab?}' });
});

test('setAttribute changes the request, while withAttribute and withoutAttribute give copies', () =>
  inspect(['GET', '/'], (req) => {
    assert.equal(req.setAttribute('locale', 'pt'), req);
    const copy = req.withAttribute('user', { id: 1 });
    assert.ok(copy instanceof Request);
    assert.deepEqual(copy.getAttributes(), { locale: 'pt', user: { id: 1 } });
    assert.deepEqual([copy.user(), req.user()], [{ id: 1 }, undefined]);
    assert.deepEqual([copy.hasAttribute('user'), req.hasAttribute('user')], [true, false]);
    assert.equal(req.withoutAttribute('locale').getAttribute('locale', 'en'), 'en');
    assert.equal(req.getAttribute('locale', 'en'), 'pt');
  }));

test('getServerParams uses the names of CGI, and no header can pose as another', () =>
  inspect(['GET', '/a?b=1', { headers: { 'user-agent': 'probe', x_real_ip: '10.0.0.1' } }], (req) => {
    const { REMOTE_ADDR, HTTP_USER_AGENT, REQUEST_URI, QUERY_STRING, HTTP_X_REAL_IP } = req.getServerParams();
    const found = [REMOTE_ADDR, HTTP_USER_AGENT, REQUEST_URI, QUERY_STRING, HTTP_X_REAL_IP];
    assert.deepEqual(found, ['127.0.0.1', 'probe', '/a?b=1', 'b=1', undefined]);
  }));

test('make asks the container', () =>
  inspect(['GET', '/'], (req) => assert.equal(req.make('config').get('app.name'), 'Shop'), {
    config: { app: { name: 'Shop' } },
  }));

test('flash, old and errors read what the previous response flashed', () => {
  const declare = (app) => {
    app.post('/', (req, res) =>
      res
        .redirect('/')
        .with('note', 'Hi')
        .withInput(req.all())
        .withErrors({ 'user.name': ['Too short.'] }),
    );
    app.get('/', (req) => ({
      whole: [req.flash(), req.old(), req.errors()],
      single: [req.flash('note', '-'), req.old('user.name', '-'), req.errors('user.name')],
    }));
  };
  const use = async ({ send }) => {
    const [cookie] = (await send('POST', '/', { json: { user: { name: 'A' } } })).headers[
      'set-cookie'
    ][0].split(';');
    assert.deepEqual((await send('GET', '/', { headers: { cookie } })).json, {
      whole: [{ note: 'Hi' }, { user: { name: 'A' } }, { 'user.name': ['Too short.'] }],
      single: ['Hi', 'A', ['Too short.']],
    });
    assert.deepEqual((await send('GET', '/')).json, { whole: [{}, {}, {}], single: ['-', '-', []] });
  };
  return withApp(declare, use, { config: { app: { key: 'k'.repeat(32) } } });
});

test('signal aborts when the client leaves, for pipelined requests too, but not after an answer', () => {
  const signals = [];
  const declare = (app) => {
    app.get('/quick', (req) => void signals.push(req.signal));
    app.get('/slow', async (req) => {
      signals.push(req.withAttribute('a', 1).signal);
      await once(req.signal, 'abort');
    });
  };
  return withApp(declare, async ({ port, send }) => {
    await send('GET', '/quick');
    const { socket } = await connect(port);
    socket.write(head('GET', '/slow').repeat(2));
    await until(() => signals.length === 3);
    assert.ok(!signals.some((signal) => signal.aborted));
    socket.destroy();
    await until(() => signals[1].aborted && signals[2].aborted);
    assert.equal(signals[0].aborted, false);
  });
});

test('Request.capture wraps the request of a plain Node server', async () => {
  const server = http.createServer(async (incoming, outgoing) => {
    const answer = await Request.capture(incoming, outgoing, { bodyLimit: 20 }).then(
      (req) => [req.method(), req.all()],
      (error) => error.status,
    );
    outgoing.end(JSON.stringify(answer));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const post = async (...rest) => (await send(server.address().port, 'POST', ...rest)).json;
  try {
    assert.deepEqual(await post('/?_method=PUT', { json: { a: 1 } }), ['PUT', { _method: 'PUT', a: 1 }]);
    assert.deepEqual(await post('/', multipart([{ name: 'a', value: '1' }])), ['POST', { a: '1' }]);
    assert.equal(await post('/', { json: 'x'.repeat(20) }), 413);
  } finally {
    server.close();
  }
});

test('a captured request can be read at once, and its body once it is awaited', async () => {
  const server = http.createServer(async (incoming, outgoing) => {
    const req = Request.capture(incoming, outgoing).setAttribute('early', true);
    const seen = [req.method(), req.path(), req.query('q')];
    try {
      seen.push(req.input('a', 'no body'));
    } catch (error) {
      seen.push(error.message);
    }
    const awaited = await req;
    outgoing.end(JSON.stringify([...seen, req.input('a', 0), awaited.getAttribute('early')]));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const ask = async (...rest) => (await send(server.address().port, ...rest)).json;
  try {
    assert.deepEqual(await ask('GET', '/x?q=1'), ['GET', 'x', '1', 'no body', 0, true]);
    const tooEarly = 'The body has not arrived. Await Request.capture() to read it.';
    for (const body of [{ json: { a: '2' } }, multipart([{ name: 'a', value: '2' }])]) {
      assert.deepEqual(await ask('POST', '/x?q=1', body), ['POST', 'x', '1', tooEarly, '2', true]);
    }
  } finally {
    server.close();
  }
});

test.run();
