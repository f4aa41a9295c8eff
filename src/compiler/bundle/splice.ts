// The route table and the dispatcher are most of a large app's code, and change apart from the app's files. So they
// bypass the bundler, and are put at the end of the finished bundle, where they move no line that its source map knows.
import { transform } from 'esbuild';
import { BUNDLE_FILE } from '../cache/paths.js';
import type { DispatcherParts } from '../emit/dispatcher.js';
import type { Emitted, GeneratedFiles } from '../emit/emit-files.js';
import { perObject } from '../per-object.js';
import type { Bundle } from './resident-esbuild.js';

const MAP_FILE = `${BUNDLE_FILE}.map`;

/** The generated files as the bundler gets them: the same, whatever the routes and their handlers' parameters are. */
export function withStandIns({ files, dispatcher: { imports, imported } }: Emitted): GeneratedFiles {
  return {
    ...files,
    'route-table.ts': 'export const table = __helixTable();\n',
    'route-names.ts': '',
    'dispatcher.ts': `${imports}\nexport const wiring = __helixWiring(${imported.join(', ')});\n`,
  };
}

const wiringFunction = perObject(async ({ imported, body }: DispatcherParts) => {
  const source = `function __helixWiring(${imported.join(', ')}) {\n${body}\n}`;
  return (await transform(source, { loader: 'ts' })).code;
});

/** The functions that the stand-ins call. */
export async function endingOf({ table, dispatcher }: Emitted): Promise<string> {
  return `${await wiringFunction(dispatcher)}function __helixTable() {\nreturn ${table};\n}\n`;
}

/** Completes a bundle that was made with stand-ins. */
export function withEnding(
  { [BUNDLE_FILE]: code, [MAP_FILE]: map }: Bundle['files'],
  ending: string,
): Bundle['files'] {
  if (!code || !map) return {};
  // A segment without a source, or a stack trace would take the ending for more of the last file.
  const closedMap = Buffer.from(map)
    .toString()
    .replace(/^ {2}"mappings": "[^"]*/m, '$&;A;');
  return {
    [MAP_FILE]: Buffer.from(closedMap),
    [BUNDLE_FILE]: Buffer.concat([code, Buffer.from(`\n${ending}//# sourceMappingURL=${MAP_FILE}\n`)]),
  };
}
