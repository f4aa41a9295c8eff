import type { ArrayShape, TupleShape } from '../../manifest/shape.js';
import type { CheckWriter } from './check-writer.js';
import { quickCopyFor } from './quick-copies.js';
import { countOf, failIf, mismatch, nounFor } from './wording.js';

/** The body of the check for an array. */
export function writeArray(writer: CheckWriter, shape: ArrayShape, hint: string): string[] {
  const check = writer.checkFor(shape.items, `${hint} item`);
  const copy = quickCopyFor(writer, shape.items, `${hint} item`);
  return writeList(shape, [
    'const output = new Array<unknown>(items.length);',
    ...(copy ? copyingLoop(copy) : []),
    ...loop(copy ? 'copied' : '0', 'items.length', check),
  ]);
}

/** Takes items for as long as their quick copy does, and leaves the rest to the check. */
function copyingLoop(copy: string): string[] {
  return [
    'let copied = 0;',
    'for (const count = run.isPlain ? items.length : 0; copied < count; copied++) {',
    `  const copy = ${copy}(items[copied]);`,
    '  if (copy === undefined) break;',
    '  output[copied] = copy;',
    '}',
  ];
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
    'const output = items.slice();',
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
