import { ts } from 'ts-morph';
import { formats, isFormat } from '../../../constraints/formats.js';
import { parseDecimal } from '../../../constraints/numerals.js';
import { backtracksCatastrophically } from '../../check/backtracking.js';
import { diagnostic, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { didYouMean } from '../../diagnostics/suggest.js';
import { typeCodes } from '../../diagnostics/type-codes.js';
import type { JsonValue } from '../../manifest/shape.js';
import type { SourceLocation } from '../../manifest/source.js';
import type { ScanContext } from '../context.js';
import { docCommentOf, type DocTag } from './doc-comment.js';
import { isInPackage } from './origin.js';

const COUNTS = ['minLength', 'maxLength', 'minItems', 'maxItems'] as const;
const BOUNDS = ['minimum', 'maximum', 'exclusiveMinimum', 'exclusiveMaximum'] as const;
const NAMES = [...COUNTS, ...BOUNDS, 'pattern', 'format', 'default'] as const;

/** The name of a tag that takes part in validation. */
export type TagName = (typeof NAMES)[number];

/** A well-formed tag. */
export interface Tag {
  readonly name: TagName;
  readonly value: JsonValue;
  /** As it was written, for messages. */
  readonly source: string;
  /** Missing for a package's tag, about which nothing is reported. */
  readonly location: SourceLocation | undefined;
}

type Reading = { readonly value: JsonValue } | ((location: SourceLocation) => Diagnostic);

/** Reads the tags of declarations, each once. */
export class TagReader {
  readonly #read = new Map<ts.Node, readonly Tag[]>();

  constructor(
    private readonly context: ScanContext,
    private readonly report: (found: Diagnostic) => void,
  ) {}

  /** The well-formed tags of a declaration. The others are reported. */
  of(declaration: ts.Declaration): readonly Tag[] {
    let tags = this.#read.get(declaration);
    if (!tags) {
      tags = docCommentOf(declaration).tags.flatMap((written) => this.#parse(written, declaration));
      this.#read.set(declaration, tags);
    }
    return tags;
  }

  #parse(written: DocTag, declaration: ts.Declaration): Tag[] {
    const name = NAMES.find((known) => known.toLowerCase() === written.name.toLowerCase());
    if (!name) return [];
    const source = `@${written.name} ${written.text}`.trim();
    const location = isInPackage(this.context, declaration)
      ? undefined
      : this.context.locate(ts.getNameOfDeclaration(declaration) ?? declaration);
    const reading =
      name === written.name
        ? readValue(name, written.text, source)
        : malformed(source, `must be spelt @${name}.`);
    if (typeof reading === 'function') {
      if (location) this.report(reading(location));
      return [];
    }
    if (location && name === 'pattern' && backtracksCatastrophically(written.text)) {
      this.report(diagnostic(typeCodes.slowPattern, location, written.text));
    }
    return [{ name, value: reading.value, source, location }];
  }
}

function readValue(name: TagName, text: string, source: string): Reading {
  if (text === '') return malformed(source, 'needs a value.');
  if (name === 'default') return { value: readDefault(text) };
  if (name === 'pattern') return readPattern(text);
  if (name === 'format') return readFormat(text);
  const value = parseDecimal(text);
  if (BOUNDS.some((bound) => bound === name)) {
    return value === undefined ? malformed(source, 'needs a number.') : { value };
  }
  const isCount = value !== undefined && Number.isSafeInteger(value) && value >= 0;
  return isCount ? { value } : malformed(source, 'needs a whole number, 0 or more.');
}

/** JSON, or else text, which may be bare or in single quotes. */
function readDefault(text: string): JsonValue {
  try {
    return JSON.parse(text) as JsonValue;
  } catch {
    return text.replace(/^'(.*)'$/, '$1');
  }
}

function readPattern(pattern: string): Reading {
  const refuse = (reason: string): Reading => {
    return (location) => diagnostic(typeCodes.badPatternTag, location, pattern, reason);
  };
  if (/^[/"']\^/.test(pattern)) return refuse('nothing can come before ^');
  try {
    new RegExp(pattern, 'u');
    return { value: pattern };
  } catch (error) {
    return refuse(String(error).replace(/^.*: /, '').toLowerCase());
  }
}

function readFormat(name: string): Reading {
  if (isFormat(name)) return { value: name };
  const known = Object.keys(formats);
  return (location) => diagnostic(typeCodes.unknownFormat, location, name, didYouMean(name, known), known);
}

function malformed(source: string, problem: string): Reading {
  return (location) => diagnostic(typeCodes.malformedTag, location, source, problem);
}
