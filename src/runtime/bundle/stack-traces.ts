import { readFileSync } from 'node:fs';
import { SourceMap, type SourceMapPayload } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { BundlePlace } from './place.js';
import { SCRIPT_PREFIX } from './precompiled.js';

const POSITION = new RegExp(`${SCRIPT_PREFIX}([\\w./-]+\\.[cm]js):(\\d+):(\\d+)`, 'g');

/**
 * Makes stack traces name the source files. Node's own support parses each map as its file loads. This reads one
 * only when a `stack` that needs it is first looked at.
 */
export function mapStackTraces({ folder, root }: BundlePlace): void {
  const maps = new Map<string, SourceMap | undefined>();

  const original = (_: string, file: string, line: string, column: string): string => {
    if (!maps.has(file)) maps.set(file, readMap(join(folder, `${file}.map`)));
    const entry = maps.get(file)?.findEntry(Number(line) - 1, Number(column) - 1);
    if (!entry || !('originalSource' in entry) || !entry.originalSource)
      return `${join(folder, file)}:${line}:${column}`;
    // Sources are written relative to the map, as it lay in the app's dist/.
    const source = join(root, 'dist', file, '..', entry.originalSource);
    return `${source}:${entry.originalLine + 1}:${entry.originalColumn + 1}`;
  };

  const format = Error.prepareStackTrace?.bind(Error) ?? plainStack;
  Error.prepareStackTrace = (error, sites): unknown => {
    const stack: unknown = format(error, sites);
    if (typeof stack !== 'string') return stack;
    return stack.replaceAll(pathToFileURL(join(folder, '/')).href, SCRIPT_PREFIX).replace(POSITION, original);
  };
}

function plainStack(error: Error, sites: readonly object[]): string {
  return [Error.prototype.toString.call(error), ...sites.map(String)].join('\n    at ');
}

function readMap(file: string): SourceMap | undefined {
  try {
    return new SourceMap(JSON.parse(readFileSync(file, 'utf8')) as SourceMapPayload);
  } catch {
    // The maps may be left out of a deployment.
    return undefined;
  }
}
