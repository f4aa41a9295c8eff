import { parseRule, type ParsedRule } from '../constraints/rule-syntax.js';
import type { FormFacts } from './description.js';
import { refine } from './refine.js';
import { ownValue, type Schema, type Schemas } from './schema.js';

const FILE: Schema = { type: 'string', format: 'binary', contentMediaType: 'application/octet-stream' };

/** The schema of a form request's type, with what its Standard Schema and its named rules add. */
export function formSchema(own: Schema, { schema, rules }: FormFacts, shared: Schemas): Schema {
  const additions = [
    ...(schema ? [inlined(schema, schema, ['#']) as Schema] : []),
    ...rules.map(([path, texts]) => ruleSchema(path.split('.'), texts)),
  ];
  return additions.reduce((refined, more) => refine(refined, more, shared), own);
}

/** A library's references mean nothing in the document. Where one comes back to itself, the type takes over. */
function inlined(value: unknown, root: Schema, open: readonly string[]): unknown {
  if (Array.isArray(value)) return value.map((item) => inlined(item, root, open));
  if (typeof value !== 'object' || value === null) return value;
  const { $ref, ...rest } = value as Schema;
  if (typeof $ref !== 'string')
    return Object.fromEntries(Object.entries(value).map(([key, each]) => [key, inlined(each, root, open)]));
  const target = open.includes($ref) ? {} : targetOf($ref, root);
  return inlined({ ...target, ...rest }, root, [...open, $ref]);
}

function targetOf($ref: string, root: Schema): Schema | undefined {
  const [, ...keys] = $ref.split('/').map((key) => key.replaceAll('~1', '/').replaceAll('~0', '~'));
  return keys.reduce<Schema | undefined>((owner, key) => ownValue(owner, key) as Schema | undefined, root);
}

function ruleSchema([key = '', ...deeper]: readonly string[], texts: readonly string[]): Schema {
  const rules = texts.map(parseRule).filter((rule) => typeof rule !== 'string');
  const value = deeper.length > 0 ? ruleSchema(deeper, texts) : valueSchema(rules);
  if (key === '*') return { type: 'array', items: value };
  const has = (name: string): boolean => deeper.length === 0 && rules.some((rule) => rule.name === name);
  const confirmation = has('confirmed') && {
    [`${key}_confirmation`]: { description: `The same as ${key}.` },
  };
  const properties = { [key]: value, ...confirmation };
  return { type: 'object', properties, ...((has('required') || has('uploaded')) && { required: [key] }) };
}

function valueSchema(rules: readonly ParsedRule[]): Schema {
  if (rules.every(({ name }) => name === 'required' || name === 'confirmed')) return {};
  const description = rules.flatMap(sentenceOf).join(' ');
  return { ...FILE, ...(description && { description }) };
}

function sentenceOf({ name, args }: ParsedRule): string | [] {
  const list = args.join(', ');
  const sentences: Partial<Record<typeof name, string>> = {
    is_image: 'An image.',
    max_size: `At most ${list} KiB.`,
    min_size: `At least ${list} KiB.`,
    ext_in: `Extensions: ${list}.`,
    mime_in: `Types: ${list}.`,
  };
  return sentences[name] ?? [];
}
