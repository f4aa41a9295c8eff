import { createRequire } from 'node:module';
import type * as Regexpp from '@eslint-community/regexpp';
import type * as Scslre from 'scslre';
import { hasAmbiguousLoop } from './ambiguity.js';

// These two are slow to load, and few apps have a constraint that needs them.
const require = createRequire(import.meta.url);

const REPEATED_GROUP = /\)[*+{]/;
const verdicts = new Map<string, boolean>();

/** Whether rejecting a text can take a regex time that is exponential in the text's length. */
export function backtracksCatastrophically(source: string): boolean {
  if (!REPEATED_GROUP.test(source)) return false;
  const verdict = verdicts.get(source) ?? analyse(source);
  verdicts.set(source, verdict);
  return verdict;
}

function analyse(source: string): boolean {
  const { parseRegExpLiteral } = require('@eslint-community/regexpp') as typeof Regexpp;
  const scslre = require('scslre') as typeof Scslre;
  const literal = parseRegExpLiteral(compile(`^(?:${source})$`));
  const { reports } = scslre.analyse(literal, { assumeRejectingSuffix: true, reportTypes: { Move: false } });
  // scslre looks at single characters, and so misses overlapping alternatives such as (a|ab|b)*.
  return reports.some(({ exponential }) => exponential) || hasAmbiguousLoop(literal);
}

/** In Unicode mode where the regex allows it, as the matcher compiles it. */
function compile(source: string): RegExp {
  try {
    return new RegExp(source, 'su');
  } catch {
    return new RegExp(source, 's');
  }
}
