import assert from 'node:assert/strict';
import fc from 'fast-check';
import { test } from 'uvu';
import { paramsOf } from '../../dist/routing/pattern.js';
import { findShadowed } from '../../dist/routing/shadowing.js';
import { buildUrl } from '../../dist/routing/url-builder.js';
import { oracle, tableMatcher } from '../support/route-oracle.js';

const RUNS = { seed: 20_240_611, numRuns: 400 };
const METHODS = ['GET', 'POST', 'HEAD', 'PUT'];
const list = (item, minLength, maxLength) => fc.array(item, { minLength, maxLength });

// Few words, so that routes overlap and paths often match. Each `@` becomes a name.
const segment = fc.constantFrom(
  ...['a', 'a', 'b', 'ab', 'a.b', '1', 'é', '{@}', '{@}', '{@}', 'a{@}', '{@}.b', '{@}.{@}', '{@}{@}'],
  ...[
    '{@:\\d+}',
    '{@:a|ab}',
    '{@:.+}',
    '{@:.+?}',
    '{@:[^/]+}',
    '{@:[ab/]+}',
    '{@:a*}',
    '{@}-{@:\\d}',
    '{@:(?!a)\\w+}.{@}',
  ],
);
const ending = fc.constantFrom('', '', '', '', '/*', '/{@?}', '/{@?:\\d+}/{@?}', '.{@?}', '/{@?:.*}');
const pattern = fc.tuple(list(segment, 0, 3), ending).map(([segments, end]) => {
  let names = 0;
  const path = segments.map((text) => `/${text}`).join('') + end;
  return path.replace(/^\/?/, '/').replaceAll('@', () => `p${names++}`);
});
const methods = fc.constantFrom(
  ['GET'],
  ['GET'],
  ['GET'],
  ['POST'],
  ['HEAD'],
  ['ANY'],
  ['GET', 'POST'],
  ['GET', 'HEAD'],
);
const routeSet = list(fc.record({ methods, path: pattern }), 1, 10);

const word = fc.constantFrom(
  'a',
  'a',
  'b',
  'ab',
  '1',
  '',
  'a.b',
  'b.a.b',
  'a-1',
  '%C3%A9',
  '%61',
  'a%2Fb',
  '%7B',
  '%252F',
);
const paths = list(
  list(word, 1, 4).map((words) => `/${words.join('/')}`),
  25,
  25,
);

test('the table agrees with the oracle on any routes and paths', () => {
  let matched = 0;
  const agrees = (routes, requested) => {
    const [matcher, expected] = [tableMatcher(routes), oracle(routes)];
    for (const path of requested) {
      for (const method of METHODS) assert.deepEqual(matcher.find(method, path), expected.find(method, path));
      assert.deepEqual(matcher.allowed(path).sort(), expected.allowed(path).sort());
      if (matcher.find('GET', path)) matched++;
    }
  };
  fc.assert(fc.property(routeSet, paths, agrees), RUNS);
  assert.ok(matched > RUNS.numRuns, 'too few paths matched for the comparison to mean much');
});

test('a route reported as shadowed never answers', () => {
  let reported = 0;
  const neverAnswers = (routes, requested) => {
    const shadowed = new Set(findShadowed(routes).map(({ route }) => route));
    const matcher = tableMatcher(routes);
    reported += shadowed.size;
    for (const path of requested) {
      for (const method of METHODS)
        assert.ok(!shadowed.has(matcher.find(method, path)?.route), `${method} ${path}`);
    }
  };
  fc.assert(fc.property(routeSet, paths, neverAnswers), RUNS);
  assert.ok(reported > RUNS.numRuns / 10, 'too few routes were shadowed for the check to mean much');
});

/** Checks a URL as a client would send it. */
function assertLeadsBack(url, path, params) {
  const { host, pathname } = new URL(url, 'http://localhost');
  assert.equal(host, 'localhost');
  assert.deepEqual(oracle([{ methods: ['GET'], path }]).find('GET', pathname)?.params, params);
}

test('any text can be the value of a whole segment or of the wildcard', () => {
  const character = fc.oneof(
    fc.constantFrom(...'/./\\%?# '),
    fc.string({ unit: 'binary', minLength: 1, maxLength: 1 }),
  );
  const text = fc.string({ unit: character, minLength: 1 }).filter((value) => !['.', '..'].includes(value));
  const roundTrips = (a, rest) => {
    assertLeadsBack(buildUrl('/{a}/*', { a, '*': rest }), '/{a}/*', { a, '*': rest });
    assertLeadsBack(buildUrl('/*', { '*': rest }), '/*', { '*': rest });
  };
  fc.assert(fc.property(text, text, roundTrips), RUNS);
});

test('for any pattern, a URL leads back to its values or is refused', () => {
  let built = 0;
  const value = fc.constantFrom('a', 'ab', 'b', '1', '1', 'a/b', '/', 'a.b', '..', '');
  const roundTrips = (path, values) => {
    const params = Object.fromEntries(paramsOf(path).map(({ name }, i) => [name, values[i]]));
    let url;
    try {
      url = buildUrl(path, params);
    } catch (error) {
      return assert.match(error.message, /^Cannot build a URL/);
    }
    built++;
    assertLeadsBack(url, path, params);
  };
  fc.assert(fc.property(pattern, list(value, 8, 8), roundTrips), RUNS);
  assert.ok(built > RUNS.numRuns / 5, 'too few URLs were built for the check to mean much');
});

test.run();
