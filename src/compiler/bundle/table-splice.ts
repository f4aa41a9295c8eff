// The route table is large, changes with every route and imports nothing. So it bypasses esbuild, and is
// put at the end of the finished bundle, where it moves no line that the source map knows.
import { BUNDLE_FILE } from '../cache/paths.js';
import type { GeneratedFiles } from '../emit/emit-files.js';

/** The generated files as esbuild gets them: the same, whatever the routes' paths and names are. */
export function withoutTable(files: GeneratedFiles): GeneratedFiles {
  return { ...files, 'route-table.ts': 'export const table = __helixTable();\n', 'route-names.ts': '' };
}

/** Completes a bundle of such files. `table` is an expression. */
export function withTable(bundle: Uint8Array, table: string): Uint8Array {
  const end = `\nfunction __helixTable() {\nreturn ${table};\n}\n//# sourceMappingURL=${BUNDLE_FILE}.map\n`;
  return Buffer.concat([bundle, Buffer.from(end)]);
}
