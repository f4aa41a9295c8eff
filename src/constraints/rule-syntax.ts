import { parseDecimal } from './numerals.js';

/** What each named rule of a form request takes between its brackets. */
export const RULE_ARGUMENTS = {
  uploaded: 'nothing',
  is_image: 'nothing',
  max_size: 'size',
  min_size: 'size',
  ext_in: 'list',
  mime_in: 'list',
  required: 'nothing',
  confirmed: 'nothing',
} as const;

/** The name of a rule. */
export type RuleName = keyof typeof RULE_ARGUMENTS;

/** A rule such as `max_size[2048]`, taken apart. */
export interface ParsedRule {
  readonly name: RuleName;
  readonly args: readonly string[];
}

const RULE = /^(\w*)(?:\[(.*)\]$)?/s;

const SYNTAX = {
  nothing: { example: '', accepts: (args: string[]) => args.length === 0 },
  size: {
    example: '[KiB]',
    accepts: (args: string[]) => args.length === 1 && (parseDecimal(args.join()) ?? -1) >= 0,
  },
  list: { example: '[a,b]', accepts: (args: string[]) => args.length > 0 && !args.includes('') },
};

/** Reads a named rule, or gives a sentence that says what is wrong with it. */
export function parseRule(text: string): ParsedRule | string {
  const [matched, name = '', list] = RULE.exec(text) ?? [];
  if (!isRuleName(name)) return `'${text}' is not a rule.`;
  const args = list?.split(',').map((arg) => arg.trim()) ?? [];
  const { example, accepts } = SYNTAX[RULE_ARGUMENTS[name]];
  return matched === text && accepts(args) ? { name, args } : `'${text}' must be written ${name}${example}.`;
}

function isRuleName(name: string): name is RuleName {
  return Object.hasOwn(RULE_ARGUMENTS, name);
}
