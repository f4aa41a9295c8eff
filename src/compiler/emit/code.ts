import type { ExportRef } from '../manifest/source.js';

/** Where generated lines are broken, if they can be. */
export const LINE_WIDTH = 110;

const IDENTIFIER = /^[A-Za-z_$][\w$]*$/;
const NEEDS_ESCAPE = /['\\\p{Cc}\p{Cs}\u2028\u2029]/gu;
const ESCAPES: Readonly<Record<string, string>> = { "'": "\\'", '\\': '\\\\', '\n': '\\n', '\t': '\\t' };

/** Keywords, and the globals that generated code may rely on. */
const RESERVED = new Set(
  `any arguments as async await bigint boolean break case catch class const continue debugger default
  delete do else enum eval export exports extends false finally for function if implements import in instanceof
  interface let module never new null number object package private protected public require return static string
  super switch symbol this throw true try type typeof undefined unknown var void while with yield Array BigInt
  Boolean Date Error Infinity JSON Map Math NaN Number Object Promise Record RegExp Set String Symbol URL`.split(
    /\s+/,
  ),
);

/** TypeScript for a text or any JSON value, on one line. */
export function literal(value: unknown): string {
  if (typeof value === 'string') return `'${value.replace(NEEDS_ESCAPE, escape)}'`;
  if (typeof value === 'bigint') return `${value}n`;
  if (Array.isArray(value)) return `[${value.map(literal).join(', ')}]`;
  if (typeof value !== 'object' || value === null) return String(value);
  const members = Object.entries(value).map(([key, member]) => `${propertyKey(key)}: ${literal(member)}`);
  return members.length === 0 ? '{}' : `{ ${members.join(', ')} }`;
}

function escape(character: string): string {
  return ESCAPES[character] ?? `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

/** A key in an object literal. `__proto__` is computed, or it would set the prototype. */
export function propertyKey(key: string): string {
  if (key === '__proto__') return `[${literal(key)}]`;
  return IDENTIFIER.test(key) ? key : literal(key);
}

/** Reads `key` from the expression `target`: `user.name` or `user['first-name']`. */
export function propertyAccess(target: string, key: string): string {
  return IDENTIFIER.test(key) ? `${target}.${key}` : `${target}[${literal(key)}]`;
}

/** Hands out identifiers that are valid, and distinct within one scope. */
export class Names {
  readonly #taken: Set<string>;
  readonly #lastSuffix = new Map<string, number>();

  /** `taken` are the names that the surrounding code already uses. */
  constructor(taken: Iterable<string> = []) {
    this.#taken = new Set(taken);
  }

  /** A new identifier that resembles `hint`: `user-id` gives `userId`, and then `userId2`. */
  claim(hint: string): string {
    const words = hint
      .replace(/^[^\w$]+/, '')
      .replace(/[^\w$]+(.?)/g, (_, next: string) => next.toUpperCase());
    const base = IDENTIFIER.test(words) ? words : `_${words}`;
    let name = base;
    let suffix = this.#lastSuffix.get(base) ?? 1;
    while (this.#taken.has(name) || RESERVED.has(name)) name = `${base}${++suffix}`;
    this.#lastSuffix.set(base, suffix);
    this.#taken.add(name);
    return name;
  }
}

/** How a file in `.helix/` names a file of the app. */
export function importPath(file: string): string {
  return `../${file}`.replace(/(?:\.d)?\.([cm]?)tsx?$/, '.$1js');
}

/** Collects the imports of one generated file. */
export class Imports {
  readonly #modules = new Map<string, Map<string, string>>();
  readonly #paths = new Map<string, string>();

  constructor(private readonly names: Names = new Names()) {}

  /** The local name of an export, which is imported on first use. */
  add({ from, isPackage, exported, name }: ExportRef): string {
    if (!isPackage && !this.#paths.has(from)) this.#paths.set(from, importPath(from));
    const specifier = (isPackage ? undefined : this.#paths.get(from)) ?? from;
    const locals = this.#modules.get(specifier) ?? new Map<string, string>();
    const local = locals.get(exported) ?? this.names.claim(name);
    this.#modules.set(specifier, locals.set(exported, local));
    return local;
  }

  /** The local names of all that has been imported. */
  locals(): string[] {
    return [...this.#modules.values()].flatMap((locals) => [...locals.values()]);
  }

  /** The import statements: packages first, then files in the order of first use, which is the order they run in. */
  render(): string {
    const isFile = (specifier: string): number => Number(specifier.startsWith('.'));
    return [...this.#modules]
      .sort(([a], [b]) => isFile(a) - isFile(b))
      .map(([specifier, locals]) => importStatement(specifier, locals))
      .join('\n');
  }
}

function importStatement(specifier: string, locals: ReadonlyMap<string, string>): string {
  const named = [...locals]
    .filter(([exported]) => exported !== 'default')
    .map(([exported, local]) => {
      if (exported === local) return local;
      return `${IDENTIFIER.test(exported) ? exported : literal(exported)} as ${local}`;
    })
    .sort();
  const statement = (list: string): string =>
    `import ${[locals.get('default'), named.length > 0 && list].filter(Boolean).join(', ')} from ${literal(specifier)};`;
  const line = statement(`{ ${named.join(', ')} }`);
  return line.length <= LINE_WIDTH ? line : statement(`{\n${named.map((name) => `  ${name},\n`).join('')}}`);
}

/** Lines of code, one level further in. */
export function indent(lines: readonly string[]): string[] {
  return lines.map((line) => `  ${line}`);
}
