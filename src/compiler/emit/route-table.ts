import { FALLBACK } from '../../routing/route-key.js';
import { buildTable } from '../../routing/table.js';
import type { ManifestRoute } from '../manifest/manifest.js';
import { literal } from './code.js';
import { renderFrame } from './frame.js';

const WIDTH = 100;

/** The file `route-table.ts`: the matcher's table, as labelled data. */
export function emitRouteTable(routes: readonly ManifestRoute[]): string {
  const table = buildTable(routes.filter(({ methods }) => methods[0] !== FALLBACK));
  const fields = Object.entries(table).map(([key, value]) => ({ key, value: layOut(value) }));
  return renderFrame('route-table.ts', { fields });
}

/** A long list gets a line for each item, unless its items are numbers. */
function layOut(value: unknown): string {
  const flat = literal(value);
  if (!Array.isArray(value) || flat.length <= WIDTH || typeof value[0] === 'number') return flat;
  return `[\n${value.map((item) => `    ${literal(item)},\n`).join('')}  ]`;
}
