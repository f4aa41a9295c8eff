import { isUtf8 } from 'node:buffer';
import { encodingByMark } from '../http/body/charset.js';
import { SetupError } from '../setup-error.js';

const ASSIGNMENT = /^\s*(?:export\s+)?([A-Za-z_][\w.-]*)\s*=(.*)$/s;
const BLANK_OR_COMMENT = /^\s*(#|$)/;
const QUOTED: Readonly<Record<string, RegExp>> = {
  '"': /^"((?:[^"\\]|\\.)*)"/s,
  "'": /^'([^']*)'/,
  '`': /^`([^`]*)`/,
};
const REFERENCE = /\$\{(\w+)\}/g;
const ESCAPE_OR_REFERENCE = /\$\{(\w+)\}|\\([nrt"\\$])/g;
const ESCAPES: Readonly<Record<string, string>> = { n: '\n', r: '\r', t: '\t' };

/** A value as it is written, and the number of further lines that it takes. */
interface Written {
  readonly text: string;
  readonly quote?: string;
  readonly extraLines: number;
}

/** The variables of a .env file. `${NAME}` stands for a variable of `environment` or of an earlier line. */
export function parseEnvFile(bytes: Buffer, environment: NodeJS.ProcessEnv): Map<string, string> {
  const lines = readLines(bytes);
  const variables = new Map<string, string>();
  const lookUp = (name: string): string | undefined =>
    Object.hasOwn(environment, name) ? environment[name] : variables.get(name);

  for (let index = 0; index < lines.length; index++) {
    const line = lines[index] ?? '';
    if (BLANK_OR_COMMENT.test(line)) continue;
    const [, name, rest = ''] = ASSIGNMENT.exec(line) ?? [];
    if (name === undefined) throw mistake(index, 'expected NAME=value. Put # in front of a comment.');
    const written = readQuoted(rest.trimStart(), lines, index) ?? readBare(rest);
    variables.set(name, expand(written, lookUp));
    index += written.extraLines;
  }
  return variables;
}

function readLines(bytes: Buffer): string[] {
  const encoding = encodingByMark(bytes) ?? 'utf-8';
  const text = new TextDecoder(encoding).decode(bytes);
  const lines = text.split(/\r\n|\r|\n/);
  const damaged = encoding === 'utf-8' && !isUtf8(bytes);
  const unreadable = lines.findIndex(
    (line) => line.includes('\0') || (damaged && line.includes('\uFFFD') && !BLANK_OR_COMMENT.test(line)),
  );
  if (unreadable !== -1) throw mistake(unreadable, 'this line is not UTF-8 text. Save the file as UTF-8.');
  return lines;
}

function readQuoted(start: string, lines: readonly string[], index: number): Written | undefined {
  const quote = start.charAt(0);
  if (/[\u201c\u201d\u201e\u2018\u2019]/.test(quote))
    throw mistake(index, 'the value is in curly quotes. Use " or \' instead.');
  const pattern = QUOTED[quote];
  if (!pattern) return undefined;

  const source = [start, ...lines.slice(index + 1)].join('\n');
  const [whole, text] = pattern.exec(source) ?? [];
  if (whole === undefined || text === undefined)
    throw mistake(index, `the opening ${quote} is never closed.`);
  const [after = ''] = source.slice(whole.length).split('\n', 1);
  const extraLines = text.split('\n').length - 1;
  if (BLANK_OR_COMMENT.test(after)) return { text, quote, extraLines };
  throw mistake(index, `text follows the closing ${quote} on line ${index + extraLines + 1}.`);
}

function readBare(rest: string): Written {
  const [beforeComment = ''] = rest.split(/\s#/, 1);
  return { text: beforeComment.trim(), extraLines: 0 };
}

function expand({ text, quote }: Written, lookUp: (name: string) => string | undefined): string {
  if (quote === undefined) return text.replace(REFERENCE, (whole, name: string) => lookUp(name) ?? whole);
  if (quote !== '"') return text;
  return text.replace(ESCAPE_OR_REFERENCE, (whole, name: string | undefined, escaped: string) =>
    name === undefined ? (ESCAPES[escaped] ?? escaped) : (lookUp(name) ?? whole),
  );
}

/** The line itself is never shown, since it may hold a secret. */
function mistake(index: number, problem: string): SetupError {
  return new SetupError(`.env line ${index + 1}: ${problem}`);
}
