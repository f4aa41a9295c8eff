import { formats, type Format } from '../../../constraints/formats.js';
import type { LiteralShape, NumberShape, Shape, StringShape } from '../../manifest/shape.js';
import { literal, propertyAccess } from '../code.js';
import type { ValidatorFile } from './validator-file.js';
import { countOf, failIf, mismatch, nounFor, nounForChoices, showTemplate } from './wording.js';

/** Up to here, comparing with each value is quicker than a look-up. */
const MOST_COMPARISONS = 5;

const BOUNDS = [
  ['minimum', '<', 'must be at least'],
  ['exclusiveMinimum', '<=', 'must be greater than'],
  ['maximum', '>', 'must be at most'],
  ['exclusiveMaximum', '>=', 'must be less than'],
] as const;

/** The body of the check for a shape that has no others inside it. */
export function writeScalar(file: ValidatorFile, shape: Shape, hint: string): string[] {
  const otherwise = mismatch(nounFor(shape));
  switch (shape.kind) {
    case 'string':
      return writeString(file, shape, hint);
    case 'number':
    case 'integer':
    case 'bigint':
      return writeNumber(shape);
    case 'literal':
      return writeChoices(file, [shape.value], hint);
    case 'date':
      return [...writeDateFormat(file, shape.format), `return run.date(value) ?? ${otherwise};`];
    case 'boolean':
    case 'file':
      return [`return run.${shape.kind}(value) ?? ${otherwise};`];
    case 'null':
      return [`return value === null || run.isBlank(value) ? null : ${otherwise};`];
    case 'unknown':
      return [failIf('value === undefined', 'is required'), 'return value;'];
    default:
      return [failIf('value !== undefined', 'is not allowed'), 'return undefined;'];
  }
}

/** The body of the check for a set of literals. */
export function writeChoices(
  file: ValidatorFile,
  values: readonly LiteralShape['value'][],
  hint: string,
): string[] {
  const otherwise = mismatch(nounForChoices(values));
  if (values.length > MOST_COMPARISONS || values.some((value) => typeof value !== 'string')) {
    return [`return ${choiceAmong(file, values, 'value', hint)} ?? ${otherwise};`];
  }
  const condition = values.map((value) => `value === ${literal(value)}`).join(' || ');
  return [`if (${condition}) return value;`, `return ${otherwise};`];
}

/** An expression for the one of `values` that `subject` is or stands for. */
export function choiceAmong(
  file: ValidatorFile,
  values: readonly unknown[],
  subject: string,
  hint: string,
): string {
  return `run.choice(${subject}, ${file.constant(`${hint} choices`, `new Set(${literal(values)})`)})`;
}

function writeString(file: ValidatorFile, shape: StringShape, hint: string): string[] {
  const { minLength, maxLength, format, template, patterns = [] } = shape;
  const lines: string[] = [];
  if (minLength) {
    const predicate = minLength === 1 ? 'must not be empty' : `must be at least ${minLength} characters long`;
    lines.push(failIf(`${file.use('isShorter')}(value, ${minLength})`, predicate));
  }
  if (format) lines.push(failIf(`!${testOf(file, format)}`, `must be ${formats[format].noun}`));
  if (template) {
    const name = file.constant(`${hint} template`, literal(template), 'Template');
    lines.push(
      failIf(`!${file.use('fitsTemplate')}(value, ${name})`, `must have the form ${showTemplate(template)}`),
    );
  }
  if (maxLength !== undefined) {
    const predicate = `must be at most ${countOf(maxLength, 'character')} long`;
    lines.push(failIf(`${file.use('isLonger')}(value, ${maxLength})`, predicate));
  }
  if (patterns.length > 0) {
    const names = patterns.map((pattern) =>
      file.constant(`${hint} pattern`, `new RegExp(${literal(pattern)}, 'u')`),
    );
    const test = failIf(
      names.map((name) => `!${name}.test(value)`).join(' || '),
      'is not in the expected format',
    );
    // A pattern may be slow on long text, so `maxLength` is its guard.
    lines.push(maxLength === undefined ? test : `else ${test}`);
  }
  return [`if (typeof value !== 'string') return ${mismatch(nounFor(shape))};`, ...lines, 'return value;'];
}

function writeNumber(shape: NumberShape): string[] {
  const [converted, otherwise] = [`run.${shape.kind}(value)`, mismatch(nounFor(shape))];
  const lines = BOUNDS.flatMap(([name, operator, words]) =>
    shape[name] === undefined ? [] : [failIf(`amount ${operator} ${shape[name]}`, `${words} ${shape[name]}`)],
  );
  if (lines.length === 0) return [`return ${converted} ?? ${otherwise};`];
  return [
    `const amount = ${converted};`,
    `if (amount === undefined) return ${otherwise};`,
    ...lines,
    'return amount;',
  ];
}

function writeDateFormat(file: ValidatorFile, format: Format | undefined): string[] {
  if (!format) return [];
  return [
    `if (typeof value === 'string' && !${testOf(file, format)}) return ${mismatch(formats[format].noun)};`,
  ];
}

function testOf(file: ValidatorFile, format: Format): string {
  return `${propertyAccess(file.use('formats'), format)}.test(value)`;
}
