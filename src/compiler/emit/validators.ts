import type { DescribedType } from '../manifest/shape.js';
import { literal } from './code.js';
import { CheckWriter } from './validators/check-writer.js';
import { quickCopyFor } from './validators/quick-copies.js';
import { ValidatorFile } from './validators/validator-file.js';

/** A type to validate, and a word to name its validator after. */
export interface ValidatorRequest {
  readonly type: DescribedType;
  readonly hint: string;
}

/** The text of `validators.ts`, and the name of its export for each type. Equal types share one. */
export function emitValidators(types: readonly ValidatorRequest[]): { text: string; names: string[] } {
  const file = new ValidatorFile();
  const names = types.map(({ type: { shape, definitions, outsideSchema }, hint }) => {
    const writer = new CheckWriter(file, definitions);
    const members = [`check: ${writer.writeAll(shape, hint)}`];
    const copy = quickCopyFor(writer, shape, hint);
    if (copy) members.push(`copy: ${copy}`);
    if (outsideSchema) members.push(`outsideSchema: ${literal(outsideSchema)}`);
    return file.validator(hint, `{ ${members.join(', ')} }`);
  });
  return { text: file.render(), names };
}
