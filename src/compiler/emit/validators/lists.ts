import type { ArrayShape, TupleShape } from '../../manifest/shape.js';
import type { CheckWriter } from './check-writer.js';
import { countOf, failIf, mismatch, nounFor } from './wording.js';

/** The body of the check for an array. */
export function writeArray(writer: CheckWriter, shape: ArrayShape, hint: string): string[] {
  return writeList(shape, loop('0', 'items.length', writer.checkFor(shape.items, `${hint} item`)));
}

/** The body of the check for a tuple. */
export function writeTuple(writer: CheckWriter, shape: TupleShape, hint: string): string[] {
  const { leading, rest, trailing } = shape;
  const itemHint = `${hint} item`;
  const end = trailing.length > 0 ? `items.length - ${trailing.length}` : 'items.length';
  const last = trailing.map((element, index) =>
    assign(`items.length - ${trailing.length - index}`, writer.checkFor(element, itemHint)),
  );
  return writeList(shape, [
    ...leading.map(
      (element, index) =>
        `if (items.length > ${index}) ${assign(String(index), writer.checkFor(element, itemHint))}`,
    ),
    ...(rest ? loop(String(leading.length), end, writer.checkFor(rest, itemHint)) : []),
    ...last.map((line) => `if (items.length >= ${leading.length + trailing.length}) ${line}`),
  ]);
}

function writeList(shape: ArrayShape | TupleShape, itemChecks: readonly string[]): string[] {
  return [
    'const items = run.list(value);',
    `if (items === undefined) return ${mismatch(nounFor(shape))};`,
    ...writeLength(shape),
    'const mark = run.failureCount;',
    'const output = items.slice();',
    ...itemChecks,
    'return run.leave(mark, key, output);',
  ];
}

function writeLength({ minItems = 0, maxItems }: ArrayShape | TupleShape): string[] {
  if (minItems === maxItems)
    return [failIf(`items.length !== ${minItems}`, `must have ${countOf(minItems, 'item')}`)];
  const lines: string[] = [];
  if (minItems > 0)
    lines.push(failIf(`items.length < ${minItems}`, `must have at least ${countOf(minItems, 'item')}`));
  if (maxItems !== undefined)
    lines.push(failIf(`items.length > ${maxItems}`, `must have at most ${countOf(maxItems, 'item')}`));
  return lines;
}

function loop(start: string, end: string, check: string): string[] {
  return [
    `for (let index = ${start}; index < ${end} && !run.isFull; index++) {`,
    `  ${assign('index', check)}`,
    '}',
  ];
}

function assign(index: string, check: string): string {
  return `output[${index}] = ${check}(items[${index}], ${index}, run);`;
}
