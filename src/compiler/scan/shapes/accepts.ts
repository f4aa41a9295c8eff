import { parseIsoDate } from '../../../constraints/dates.js';
import { formats } from '../../../constraints/formats.js';
import { isLonger, isShorter } from '../../../constraints/length.js';
import { toBigInt } from '../../../constraints/numerals.js';
import { fitsTemplate } from '../../../constraints/template.js';
import type {
  ArrayShape,
  DescribedType,
  NumberShape,
  ObjectShape,
  Shape,
  StringShape,
  TupleShape,
} from '../../manifest/shape.js';
import { resolveShape } from '../../manifest/shape.js';

type Definitions = DescribedType['definitions'];

/** Whether the validator of a shape would accept a JSON value. The compiler asks this of `@default`. */
export function accepts(given: Shape, value: unknown, definitions: Definitions): boolean {
  const shape = resolveShape(given, definitions);
  switch (shape.kind) {
    case 'unknown':
      return true;
    case 'null':
      return value === null;
    case 'boolean':
      return typeof value === 'boolean';
    case 'literal':
      return value === shape.value;
    case 'string':
      return typeof value === 'string' && acceptsText(shape, value);
    case 'date':
      if (typeof value !== 'string' || !parseIsoDate(value)) return false;
      return !shape.format || formats[shape.format].test(value);
    case 'number':
    case 'integer':
    case 'bigint':
      return acceptsNumber(shape, value);
    case 'array':
    case 'tuple':
      return Array.isArray(value) && acceptsList(shape, value, definitions);
    case 'object':
      if (typeof value !== 'object' || value === null || Array.isArray(value)) return false;
      return acceptsFields(shape, new Map(Object.entries(value)), definitions);
    case 'union':
      return shape.members.some((member) => accepts(member, value, definitions));
    default:
      return false;
  }
}

function acceptsText(shape: StringShape, text: string): boolean {
  return (
    !isShorter(text, shape.minLength ?? 0) &&
    !isLonger(text, shape.maxLength ?? Infinity) &&
    (shape.patterns ?? []).every((pattern) => new RegExp(pattern, 'u').test(text)) &&
    (!shape.format || formats[shape.format].test(text)) &&
    (!shape.template || fitsTemplate(text, shape.template))
  );
}

function acceptsNumber(shape: NumberShape, value: unknown): boolean {
  const number = shape.kind === 'bigint' ? toBigInt(value) : value;
  if (typeof number !== 'number' && typeof number !== 'bigint') return false;
  return (
    (shape.kind !== 'integer' || Number.isSafeInteger(number)) &&
    number >= (shape.minimum ?? -Infinity) &&
    number <= (shape.maximum ?? Infinity) &&
    number > (shape.exclusiveMinimum ?? -Infinity) &&
    number < (shape.exclusiveMaximum ?? Infinity)
  );
}

function acceptsList(shape: ArrayShape | TupleShape, items: unknown[], definitions: Definitions): boolean {
  if (items.length < (shape.minItems ?? 0) || items.length > (shape.maxItems ?? Infinity)) return false;
  return items.every((item, index) => {
    if (shape.kind === 'array') return accepts(shape.items, item, definitions);
    const { leading, rest, trailing } = shape;
    const element = leading[index] ?? trailing[index - items.length + trailing.length] ?? rest;
    return element !== undefined && accepts(element, item, definitions);
  });
}

function acceptsFields(shape: ObjectShape, fields: Map<string, unknown>, definitions: Definitions): boolean {
  if (shape.properties.some(({ name, optional }) => !optional && !fields.has(name))) return false;
  return [...fields].every(([key, value]) => {
    const declared =
      shape.properties.find(({ name }) => name === key)?.shape ??
      shape.indexes.find(({ keys }) => !keys || fitsTemplate(key, keys))?.value;
    return declared !== undefined && accepts(declared, value, definitions);
  });
}
