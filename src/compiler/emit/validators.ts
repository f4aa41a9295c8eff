import type { DescribedType } from '../manifest/shape.js';
import { literal } from './code.js';
import { CheckWriter } from './validators/check-writer.js';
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
    const check = new CheckWriter(file, definitions).writeAll(shape, hint);
    const extra = outsideSchema ? `, outsideSchema: ${literal(outsideSchema)}` : '';
    return file.validator(hint, `{ check: ${check}${extra} }`);
  });
  return { text: file.render(), names };
}
