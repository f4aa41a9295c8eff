import path from 'node:path';
import type { OutputFile } from 'esbuild';
import { slashed } from '../cache/paths.js';
import type { BuildSite } from './site.js';

/** esbuild names the function around a CommonJS or lazy module after the path to its file. */
const OUTSIDE_PATH = /(?<=__(?:commonJS|esm)\d*\(\s*\{\s*(?:async\s*)?)"\.\.\/(?:[^"\\]|\\[^])*"/g;

/** A file's contents without the paths that lead out of the app, which would describe this machine. */
export function portable(site: BuildSite, file: OutputFile): string | Uint8Array {
  if (file.path.endsWith('.map')) return portableMap(site, file);
  if (!/\.[cm]js$/.test(file.path)) return file.contents;
  // Blanks keep every line and column where the source map has it.
  return file.text.replace(OUTSIDE_PATH, (name) => `""${name.slice(2).replace(/./g, ' ')}`);
}

function portableMap({ root, packages }: BuildSite, file: OutputFile): string {
  const folder = path.dirname(file.path);
  const map = JSON.parse(file.text) as { sources: string[] };
  const sources = map.sources.map((source) => {
    const label = packages.label(path.resolve(folder, decodePath(source)));
    return `${slashed(path.relative(folder, root))}/${label}`;
  });
  return JSON.stringify({ ...map, sources });
}

/** Sources are URLs, but a map that a package ships may hold any text. */
function decodePath(source: string): string {
  return source.replace(/(%[\da-f]{2})+/gi, (escapes) =>
    Buffer.from(escapes.replaceAll('%', ''), 'hex').toString(),
  );
}
