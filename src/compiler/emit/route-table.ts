import { FALLBACK } from '../../routing/route-key.js';
import { buildTable } from '../../routing/table.js';
import type { ManifestRoute } from '../manifest/manifest.js';
import { literal, propertyKey } from './code.js';

const WIDTH = 100;

/** An expression for the matcher's table, as labelled data. */
export function emitRouteTable(routes: readonly ManifestRoute[]): string {
  const table = buildTable(routes.filter(({ methods }) => methods[0] !== FALLBACK));
  const fields = Object.entries(table).map(([key, value]) => `  ${propertyKey(key)}: ${layOut(value)},\n`);
  return `{\n${fields.join('')}}`;
}

/** A long list gets a line for each item, unless its items are numbers. */
function layOut(value: unknown): string {
  if (!Array.isArray(value) || typeof value[0] === 'number') return literal(value);
  const items = value.map(literal);
  const flat = `[${items.join(', ')}]`;
  return flat.length <= WIDTH ? flat : `[\n    ${items.join(',\n    ')},\n  ]`;
}
