import type { Param, Token } from './pattern.js';

/** Whether `wide` matches every path that `narrow` does. It says no where it cannot prove it. */
export function covers(wide: readonly Token[], narrow: readonly Token[]): boolean {
  const items = spell(narrow);
  // The places in `items` that the part of `wide` read so far can reach.
  let places = [0];
  for (const token of spell(wide)) {
    places =
      typeof token === 'string'
        ? places.filter((at) => items[at] === token).map((at) => at + 1)
        : [...new Set(places.flatMap((at) => endsOf(token, items, at)))];
    if (places.length === 0) return false;
  }
  return places.includes(items.length);
}

/** Breaks static text into its characters. */
function spell(tokens: readonly Token[]): Token[] {
  return tokens.flatMap((token): Token[] => (typeof token === 'string' ? [...token] : [token]));
}

function endsOf(param: Param, items: readonly Token[], start: number): number[] {
  const ends: number[] = [];
  for (let end = start; end <= items.length; end++) {
    if (alwaysTakes(param, items.slice(start, end))) ends.push(end);
    if (items[end] === '/' && !param.constraint?.spans) break;
  }
  return ends;
}

/** Whether a parameter takes these characters and parameters, whatever the values of the latter. */
function alwaysTakes({ constraint }: Param, items: readonly Token[]): boolean {
  const params = items.filter((item) => typeof item !== 'string');
  const neverEmpty = items.some((item) => typeof item === 'string' || !item.constraint?.acceptsEmpty);
  if (!constraint) return neverEmpty && params.every((param) => !param.constraint?.spans);
  if (params.length === 0) return constraint.accepts((items as string[]).join(''));
  if (constraint.source === '.*' || (constraint.source === '.+' && neverEmpty)) return true;
  return items.length === 1 && params[0]!.constraint?.source === constraint.source;
}
