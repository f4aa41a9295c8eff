import type { StandardJSONSchemaV1 } from '@standard-schema/spec';
import type { FormFacts } from '../../openapi/description.js';
import type { Class } from '../keys.js';
import { messageOf } from '../setup-error.js';
import type { FormRequest } from '../validation/form-request.js';

/** Without the second, Zod gives up on a whole schema for one `Date` or file, which the type describes anyway. */
const OPTIONS = { target: 'draft-2020-12', libraryOptions: { unrepresentable: 'any' } };

/** Reads the schema and the rules of a form request from an instance that has no request and no services. */
export function readForm(type: Class, warn: (message: string) => void): FormFacts {
  const attempt = <T>(what: string, read: () => T): T | undefined => {
    try {
      return read();
    } catch (error) {
      warn(`The ${what} of ${type.name} can't be documented: ${messageOf(error)}`);
      return undefined;
    }
  };
  const form = attempt('schema and the rules', () => new type() as FormRequest);
  return {
    schema: form && attempt('schema', () => offeredSchema(form)),
    rules: (form && attempt('rules', () => namedRules(form))) ?? [],
  };
}

function offeredSchema({ schema }: FormRequest): FormFacts['schema'] {
  const offer: Partial<StandardJSONSchemaV1.Props> | undefined = schema?.['~standard'];
  return offer?.jsonSchema?.input(OPTIONS);
}

function namedRules(form: FormRequest): FormFacts['rules'] {
  const rules = typeof form.rules === 'function' ? form.rules() : form.rules;
  return Object.entries(rules ?? {})
    .map(([path, written]) => [path, [written].flat().filter((rule) => typeof rule === 'string')] as const)
    .filter(([, named]) => named.length > 0);
}
