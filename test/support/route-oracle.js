// A matcher that is slow and plain: it tries each route in turn, and each length for each parameter.
import { Matcher } from '../../dist/routing/matcher.js';
import { parsePattern } from '../../dist/routing/pattern.js';
import { buildTable } from '../../dist/routing/table.js';

/** Routes from lines such as `PUT|PATCH /a`. A bare path is a GET route. */
export function specs(lines) {
  return lines.map((line) => {
    const [, methods = 'GET', path] = /^(?:([A-Z|-]+) )?(.*)$/s.exec(line);
    return { methods: methods.split('|'), path };
  });
}

/** The real matcher, giving each route as its index. */
export const tableMatcher = (routes, table = buildTable(routes)) => new Matcher(table, [...routes.keys()]);

/** Stands among a path's characters for a slash that was not escaped. */
const SEPARATOR = { toString: () => '/' };

function charactersOf(path) {
  const segments = path.replace(/\/$/, '').split('/');
  return segments.flatMap((segment) => [SEPARATOR, ...decodeURIComponent(segment)]).slice(1);
}

function accepts({ constraint }, characters) {
  if (!constraint) return characters.length > 0 && !characters.includes(SEPARATOR);
  const source = `^(?:${constraint.source})$`;
  try {
    return new RegExp(source, 'su').test(characters.join(''));
  } catch {
    return new RegExp(source, 's').test(characters.join(''));
  }
}

function matchTokens([token, ...tokens], characters) {
  if (token === undefined) return characters.length === 0 ? [] : undefined;
  if (typeof token === 'string') {
    const wanted = [...token].map((character) => (character === '/' ? SEPARATOR : character));
    const fits = wanted.every((character, i) => characters[i] === character);
    return fits ? matchTokens(tokens, characters.slice(wanted.length)) : undefined;
  }
  const lengths = [...characters.keys(), characters.length];
  const isLazy = /[+*]\?/.test(token.constraint?.source);
  for (const length of isLazy ? lengths : lengths.reverse()) {
    const value = characters.slice(0, length);
    const rest = accepts(token, value) && matchTokens(tokens, characters.slice(length));
    if (rest) return [[token.name, value.join('')], ...rest];
  }
  return undefined;
}

function matchPattern(tokens, characters) {
  const whole = matchTokens(tokens, characters);
  const last = tokens.findLast((token) => token !== '');
  if (whole || typeof last !== 'object') return whole;

  const before = tokens.slice(0, tokens.indexOf(last));
  const text = typeof before.at(-1) === 'string' ? before.pop() : '';
  if (last.optional) return matchPattern([...before, text.replace(/\/?[.-]$|\/$/, '')], characters);
  const rest =
    text.endsWith('/') && accepts(last, []) && matchTokens([...before, text.slice(0, -1)], characters);
  return rest ? [...rest, [last.name, '']] : undefined;
}

export function oracle(routes) {
  function matching(path) {
    const characters = charactersOf(path);
    return routes.flatMap((spec, route) => {
      const entries = matchPattern(parsePattern(spec.path).tokens, characters);
      return entries ? [{ route, params: Object.fromEntries(entries) }] : [];
    });
  }
  const declares = (match, method) => routes[match.route].methods.includes(method);

  function find(method, path) {
    const first = matching(path).find((match) => declares(match, method) || declares(match, 'ANY'));
    return method === 'HEAD' && !(first && declares(first, 'HEAD')) ? find('GET', path) : first;
  }
  const allowed = (path) => [...new Set(matching(path).flatMap(({ route }) => routes[route].methods))];
  return { find, allowed };
}
