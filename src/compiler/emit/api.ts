import type { DescribedApi } from '../api/describe-api.js';
import { Imports, Names } from './code.js';
import { renderFrame } from './frame.js';

/** The file `api.ts`, which the docs page is made from. */
export function emitApi({ description, forms }: DescribedApi): string {
  const imports = new Imports(new Names(['api', 'CompiledApi']));
  const classes = forms.map((form) => imports.add(form.export!)).join(', ');
  const schemas = Object.entries(description.schemas).map(([name, schema]) => ({ name, schema }));
  return renderFrame('api.ts', { ...description, schemas, classes, imports: imports.render() });
}
