// The same cases run on the table, on the table as the compiler stores it, and on the oracle.
import assert from 'node:assert/strict';
import { test } from 'uvu';
import { buildTable } from '../../dist/routing/table.js';
import { oracle, specs, tableMatcher } from '../support/route-oracle.js';

const MATCHERS = {
  table: (routes) => tableMatcher(routes),
  'stored table': (routes) => tableMatcher(routes, JSON.parse(JSON.stringify(buildTable(routes)))),
  oracle,
};

function behaviour(name, lines, check) {
  for (const [kind, make] of Object.entries(MATCHERS))
    test(`${name} (${kind})`, () => check(make(specs(lines))));
}

/** `answers` gives for each request the route and its parameters, or null for no match. */
function matches(name, lines, answers) {
  behaviour(name, lines, (matcher) => {
    for (const [request, answer] of Object.entries(answers)) {
      const [{ methods, path }] = specs([request]);
      const expected = answer ? { route: answer[0], params: answer[1] ?? {} } : undefined;
      assert.deepEqual({ request, found: matcher.find(methods[0], path) }, { request, found: expected });
    }
  });
}

matches('no routes match nothing', [], { '/': null, 'HEAD /a': null });
matches('static paths match whole, and in their own case', ['/', '/team', '/teams', '/team/list'], {
  '/': [0],
  '/team': [1],
  '/teams': [2],
  '/team/list': [3],
  '/tea': null,
  '/Team': null,
  '/team/lists': null,
  'OPTIONS *': null,
});
matches(
  'the first declared route wins, however specific a later one is',
  ['/a/{x}', '/a/b', '/c/d', '/c/{x}', '/*', '/e'],
  {
    '/a/b': [0, { x: 'b' }],
    '/c/d': [2],
    '/c/dd': [3, { x: 'dd' }],
    '/e': [4, { '*': 'e' }],
  },
);
matches('a dead end in static text falls back to a parameter', ['/a/b/{x}/c', '/a/{y}/{z}/d', '/{w}/b/q/e'], {
  '/a/b/q/c': [0, { x: 'q' }],
  '/a/b/q/d': [1, { y: 'b', z: 'q' }],
  '/a/b/q/e': [2, { w: 'a' }],
  '/a/b/q/f': null,
});
matches('a parameter is one segment that is not empty', ['/u/{user-id}/x'], {
  '/u/7/x': [0, { 'user-id': '7' }],
  '/u//x': null,
  '/u/7/8/x': null,
});
matches('one trailing slash is ignored, on either side', ['/a', '/b/', '/c/{x}'], {
  '/a/': [0],
  '/b': [1],
  '/b/': [1],
  '/c/1/': [2, { x: '1' }],
  '/a//': null,
  '/c/': null,
  '/c//': null,
  '//a': null,
});
matches('absent optional parameters have no key', ['/p/{year?:\\d{4}}/{slug?}', '/{page?}'], {
  '/p': [0],
  '/p/2020': [0, { year: '2020' }],
  '/p/2020/hi': [0, { year: '2020', slug: 'hi' }],
  '/p/20': null,
  '/': [1],
});
matches(
  'an optional parameter takes its dot or hyphen with it',
  ['/f/{name}.{ext?}', '/page-{n?}', '/get{what?}'],
  {
    '/f/a.b.c': [0, { name: 'a.b', ext: 'c' }],
    '/f/a': [0, { name: 'a' }],
    '/page': [1],
    '/page-': null,
    '/get': [2],
    '/getAll': [2, { what: 'All' }],
  },
);
matches('a trailing /* takes the rest, which may be nothing', ['/api/*', '/a*', '/*/b'], {
  '/api': [0, { '*': '' }],
  '/api/': [0, { '*': '' }],
  '/api/x//y/': [0, { '*': 'x//y' }],
  '/apix': null,
  '/a*': [1],
  '/ab': null,
  '/*/b': [2],
  '/x/b': null,
});
matches(
  'the earlier of several parameters in a segment takes the most',
  ['/{a}.{b}', '/v{x}-{y}-end/z', '/j/{a}{b}'],
  {
    '/x.y.z': [0, { a: 'x.y', b: 'z' }],
    '/x.y.': [0, { a: 'x', b: 'y.' }],
    '/.y': null,
    '/x.y/z': null,
    '/v1-2-3-end/z': [1, { x: '1-2', y: '3' }],
    '/j/a%F0%9F%8C%80': [2, { a: 'a', b: '🌀' }],
  },
);
matches(
  'a constraint must match the whole value',
  ['/n/{id:^[0-9]+$}', '/n/{word:cat|dog}', '/n/{cost:\\d+\\$}', '/n/{other}'],
  {
    '/n/12': [0, { id: '12' }],
    '/n/dog': [1, { word: 'dog' }],
    '/n/5$': [2, { cost: '5$' }],
    '/n/cats': [3, { other: 'cats' }],
    '/n/1%0A': [3, { other: '1\n' }],
  },
);
matches(
  'constraints decide where a segment divides',
  ['/{slug}-{id:\\d+}-{rest}', '/l/{a:.+?}-{b}', '/o/{a:x|xy}{b:z+}'],
  {
    '/a-1-b-c': [0, { slug: 'a', id: '1', rest: 'b-c' }],
    '/l/x-y-z': [1, { a: 'x', b: 'y-z' }],
    '/o/xyz': [2, { a: 'xy', b: 'z' }],
  },
);
matches(
  'groups and back-references stay within their constraint',
  ['/{a:(x|y)\\1}-{b:(\\d)\\1}', '/n/{a:(?<c>.)\\k<c>}-{b:(?<c>\\d)}'],
  {
    '/xx-77': [0, { a: 'xx', b: '77' }],
    '/xy-77': null,
    '/xx-7x': null,
    '/n/qq-1': [1, { a: 'qq', b: '1' }],
  },
);
matches('a look-ahead sees only the value', ['/{a:(?!new$)\\w+}.{b}', '/e/{a:\\w(?!-)}-{b}'], {
  '/news.x': [0, { a: 'news', b: 'x' }],
  '/new.x': null,
  '/e/a-b': [1, { a: 'a', b: 'b' }],
});
matches('a constraint may hold braces', ['/{a:x{2,3}}', '/{b:[}{]}', '/{c:\\}\\d}'], {
  '/xxx': [0, { a: 'xxx' }],
  '/xxxx': null,
  '/%7D': [1, { b: '}' }],
  '/%7D1': [2, { c: '}1' }],
});
matches(
  'constraints know Unicode, and allow needless escapes',
  ['/l/{a:\\p{Lu}+}', '/c/{a:.}', '/e/{a:[\\w-.]+\\-🌀}-{b}'],
  {
    '/l/%C3%89A': [0, { a: 'ÉA' }],
    '/l/a': null,
    '/c/%F0%9F%8C%80': [1, { a: '🌀' }],
    '/e/a.b-%F0%9F%8C%80-c': [2, { a: 'a.b-🌀', b: 'c' }],
  },
);
matches(
  'a regex that can match a slash spans segments',
  ['/d/{p:.+}/raw/{v}', '/n/{p:[^.]+}', '/h/{p:a\\x2fb}.{e}', '/s/{p:[^/]+}'],
  {
    '/d/a/raw/b/raw/c': [0, { p: 'a/raw/b', v: 'c' }],
    '/d/a/raw/b/c': null,
    '/n/a/b': [1, { p: 'a/b' }],
    '/h/a/b.c': [2, { p: 'a/b', e: 'c' }],
    '/s/a/b': null,
  },
);
matches('a constraint may allow an empty value', ['/app/{any:.*}', '/v{n:\\d*}/x'], {
  '/app': [0, { any: '' }],
  '/app/': [0, { any: '' }],
  '/v/x': [1, { n: '' }],
});
matches('%2F never separates', ['/a/b', '/{x}', '/f/{p:.+}/end', '/m/{a}-{b}', '/s/{p:[^/]+}', '/w/*'], {
  '/a%2Fb': [1, { x: 'a/b' }],
  '/a%2f': [1, { x: 'a/' }],
  '/f/q%2Fend': null,
  '/f/q%2Fr/end': [2, { p: 'q/r' }],
  '/m/1%2F2-3': [3, { a: '1/2', b: '3' }],
  '/s/a%2Fb': null,
  '/w/a%2F': [5, { '*': 'a/' }],
});
matches('a path is decoded once, for static text too', ['/café/東京', '/100%', '/a%20b', '/c#', '/{x}'], {
  '/caf%C3%A9/%E6%9D%B1%E4%BA%AC': [0],
  '/%63af%c3%a9/東京': [0],
  '/100%25': [1],
  '/a%2520b': [2],
  '/c%23': [3],
  '/a%20b': [4, { x: 'a b' }],
  '/%252F+': [4, { x: '%2F+' }],
  '/%00': [4, { x: '\0' }],
});
matches('characters that share their low bits are told apart', ['/a', '/š', '/聡', '/b'], {
  '/a': [0],
  '/š': [1],
  '/聡': [2],
  '/ɡ': null,
  '/%00': null,
});
matches('any name is just a key', ['/a/{constructor}/{__proto__}', '/b/{toString?}'], {
  '/a/1/2': [0, { constructor: '1', ['__proto__']: '2' }],
  '/b': [1],
});
matches(
  'ANY takes its turn among the methods',
  ['POST /a', 'ANY /{x}', 'PUT|PATCH /a', 'PUT|M-SEARCH /b/c'],
  {
    'POST /a': [0],
    'PUT /a': [1, { x: 'a' }],
    'PURGE /a': [1, { x: 'a' }],
    'M-SEARCH /b/c': [3],
    '/b/c': null,
  },
);
matches(
  'HEAD has its own route, or else what GET has',
  ['/a', 'HEAD /a', '/b', 'ANY /b', 'ANY /c', 'HEAD /c', 'POST /d'],
  {
    'HEAD /a': [1],
    'HEAD /b': [2],
    'HEAD /c': [4],
    'HEAD /d': null,
  },
);

behaviour('a bad escape is a URIError, whether or not a route is near', ['/{x}', '/100%'], (matcher) => {
  for (const path of ['/100%', '/%zz', '/%C3', '/%C3%2F%A9', '/no/route/%E0%A4%A']) {
    assert.throws(() => matcher.find('GET', path), URIError);
    assert.throws(() => matcher.find('POST', path), URIError);
    assert.throws(() => matcher.allowed(path), URIError);
  }
});

behaviour(
  'allowed lists the methods of every route that matches',
  ['/a/{x}', 'PUT|PATCH /a/{x:\\d+}', 'DELETE /a/b'],
  (matcher) => {
    assert.deepEqual(matcher.allowed('/a/%31/'), ['GET', 'PUT', 'PATCH']);
    assert.deepEqual(matcher.allowed('/a/b'), ['GET', 'DELETE']);
    assert.deepEqual(matcher.allowed('/b'), []);
  },
);

test.run();
