import type { Endpoint } from './endpoints.js';
import type { Placement } from './path-templates.js';

/** Gives each operation an id of its own. A route's name is kept for its first method and its longest path. */
export function operationIds(endpoints: readonly Endpoint[]): (placement: Placement) => string {
  const names = new Set(endpoints.map(({ route }) => route.name));
  const taken = new Set<string>();
  return (placement) => {
    const wanted = idOf(placement);
    const isFree = (id: string): boolean =>
      !taken.has(id) && (id === placement.endpoint.route.name || !names.has(id));
    let id = wanted;
    for (let count = 2; !isFree(id); count++) id = `${wanted}-${count}`;
    taken.add(id);
    return id;
  };
}

function idOf({ endpoint: { route, method, isFirst }, tokens, omitted }: Placement): string {
  const verb = method.toLowerCase();
  if (route.name !== undefined)
    return [route.name, !isFirst && verb, omitted && `without-${omitted}`].filter(Boolean).join('.');
  const text = tokens.map((token) => (typeof token === 'string' ? token : ` by ${token.name} `)).join('');
  const words = text.match(/[\p{L}\p{M}\p{N}]+/gu) ?? ['root'];
  return verb + words.map((word) => word.replace(/^./u, (initial) => initial.toUpperCase())).join('');
}
