import { indent, literal } from '../code.js';
import type { ListPlan, ObjectPlan, Plan } from './plan.js';

/** Gives the name of the function that writes a plan. */
type NameOf = (plan: ListPlan | ObjectPlan) => string;

// These tests stand in each function, where V8 learns the one kind of object that they see.
const IS_LIST = "Array.isArray(data) && data['toJSON'] === undefined";
const IS_RECORD = `typeof data === 'object' && data !== null && data['toJSON'] === undefined && !Array.isArray(data) &&
    (Object.getPrototypeOf(data) === Object.prototype || isInstance(data))`;

const PACKED_BYTES = 8;
/** `JsonOutput` keeps room for a name of this many bytes, with its punctuation. */
const MAX_PACKED_NAME = 64;

/** The function that writes a list or an object. */
export function writerFunction(plan: ListPlan | ObjectPlan, nameOf: NameOf): string {
  const isList = plan.kind === 'list';
  const body = [
    'const data = value as Members;',
    `const fits = ${isList ? IS_LIST : IS_RECORD};`,
    'if (!fits || !out.open(start)) return out.value(start, value, key);',
    'let at = start;',
    ...(isList ? itemLoop(plan, nameOf) : memberLoop(plan, nameOf)),
    `return out.close(start, at, ${isList ? '0x5b /* [ */' : '0x7b /* { */'});`,
  ];
  const parameters = 'out: JsonOutput, start: number, value: unknown, key: JsonKey';
  return [`export function ${nameOf(plan)}(${parameters}): number {`, ...indent(body), '}'].join('\n');
}

function itemLoop({ items }: ListPlan, nameOf: NameOf): string[] {
  return [
    'for (let index = 0, { length } = data; index < length; index++) {',
    ...indent([writeCall(items, 'out.item(at), data[index], index', nameOf)]),
    '}',
  ];
}

/** `for...in` gives the names in the order that `JSON.stringify` has them, whatever the type's order is. */
function memberLoop({ members, others }: ObjectPlan, nameOf: NameOf): string[] {
  const write = (plan: Plan, place = 'out.name(at, name)'): string =>
    writeCall(plan, `${place}, member, name`, nameOf);
  const cases = [...members].flatMap(([name, plan]) => {
    const label = `,${JSON.stringify(name)}:`;
    const isPackable = label.length <= MAX_PACKED_NAME && Buffer.byteLength(label) === label.length;
    const lines = isPackable ? [...putLines(label), write(plan, `at + ${label.length}`)] : [write(plan)];
    return [`case ${literal(name)}:`, ...indent([...lines, 'continue;'])];
  });
  const body = [
    'const member = Object.prototype.hasOwnProperty.call(data, name) ? data[name] : undefined;',
    'if (member === undefined) continue;',
    ...(cases.length > 0 ? ['switch (name) {', ...indent(cases), '}'] : []),
    write(others),
  ];
  return ['for (const name in data) {', ...indent(body), '}'];
}

function writeCall(plan: Plan, args: string, nameOf: NameOf): string {
  return typeof plan === 'string' ? `at = out.${plan}(${args});` : `at = ${nameOf(plan)}(out, ${args});`;
}

/** Eight bytes of ASCII are never NaN, so a double carries them unchanged. */
function putLines(label: string): string[] {
  const count = Math.ceil(label.length / PACKED_BYTES);
  const bytes = Buffer.from(label.padEnd(count * PACKED_BYTES));
  return Array.from({ length: count }, (_, index) => index * PACKED_BYTES).map(
    (offset) =>
      `out.view.setFloat64(${offset === 0 ? 'at' : `at + ${offset}`}, ${bytes.readDoubleLE(offset)}, true);`,
  );
}
