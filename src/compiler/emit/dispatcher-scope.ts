import type { DescribedType } from '../manifest/shape.js';
import type { ExportRef } from '../manifest/source.js';
import type { ClassRef, Conversion, ScalarType, ServiceKey } from '../manifest/wiring.js';
import { Imports, literal, Names } from './code.js';

/** The parameters of generated functions, the file's export, and the types that it may import. */
const FIXED_NAMES = ['req', 'res', 'handler', 'services', 'wiring', 'Closure', 'Wiring'];

const CONVERTERS: Readonly<Record<ScalarType, string>> = {
  int: 'asInt',
  number: 'asNumber',
  bigint: 'asBigint',
  boolean: 'asBoolean',
  string: 'asString',
};

/** Passes a value where generated code cannot name the type that is declared for it. */
export function fitted(expression: string, fits: boolean): string {
  if (fits) return expression;
  return expression.endsWith(' ?? null') ? `(${expression}) as never` : `${expression} as never`;
}

/** The top level of the dispatcher file: its imports, its constants and their names. */
export class DispatcherScope {
  readonly #names = new Names(FIXED_NAMES);
  readonly #imports = new Imports(this.#names);
  readonly #claimed = new Set(FIXED_NAMES);
  readonly #types = new Set(['Wiring']);
  readonly #converters = new Map<string, string>();

  /** `validators` has the name under which `validators.ts` exports the check of each type. */
  constructor(private readonly validators: ReadonlyMap<DescribedType, string | undefined>) {}

  /** A new name for the top level. */
  claim(hint: string): string {
    return this.#note(this.#names.claim(hint));
  }

  /** A name for a variable that hides nothing which its function has been given so far. */
  local(hint: string, locals: Names): string {
    let name = locals.claim(hint);
    while (this.#claimed.has(name)) name = locals.claim(hint);
    return name;
  }

  import(ref: ExportRef): string {
    return this.#note(this.#imports.add(ref));
  }

  /** A class of `helix-framework`. */
  helix(name: string): string {
    return this.import({ from: 'helix-framework', isPackage: true, exported: name, name });
  }

  /** A function of `helix-framework/internal`. */
  internal(name: string): string {
    return this.import({ from: 'helix-framework/internal', isPackage: true, exported: name, name });
  }

  /** A type of `helix-framework/internal`. */
  type(name: 'Closure'): string {
    this.#types.add(name);
    return name;
  }

  className(ref: ClassRef): string {
    if (!ref.export) throw new Error(`${ref.name} is not exported, which should have failed the build.`);
    return this.import(ref.export);
  }

  /** A class as a key, a type that one without a public constructor does not have. */
  class(ref: ClassRef): string {
    return fitted(this.className(ref), !ref.isSealed);
  }

  key(key: ServiceKey): string {
    return typeof key === 'string' ? literal(key) : this.class(key);
  }

  validator(type: DescribedType): string {
    const name = this.validators.get(type);
    if (name === undefined) throw new Error('An input type has no validator.');
    return this.generated('validators', name);
  }

  /** An export of another generated file. */
  generated(file: 'validators' | 'serializers', name: string): string {
    return this.import({ from: `./${file}.js`, isPackage: true, exported: name, name });
  }

  /** The converter of a route parameter. One that has to be put together becomes a constant of the file. */
  converter({ choices, types }: Conversion, hint: string): string {
    const parts = types.map((type) => this.internal(CONVERTERS[type]));
    if (choices.length > 0) parts.unshift(`${this.internal('oneOf')}(${literal(choices)})`);
    const expression = parts.reduce((first, second) => `${this.internal('either')}(${first}, ${second})`);
    if (choices.length === 0 && types.length === 1) return expression;
    const name = this.#converters.get(expression) ?? this.claim(`as-${hint}`);
    this.#converters.set(expression, name);
    return name;
  }

  /** What opens the file, and the names of the values that it imports. */
  render(): { imports: string; imported: string[]; constants: string } {
    const types = `import type { ${[...this.#types].sort().join(', ')} } from 'helix-framework/internal';`;
    return {
      imports: `${types}\n${this.#imports.render()}`.trim(),
      imported: this.#imports.locals(),
      constants: [...this.#converters]
        .map(([expression, name]) => `const ${name} = ${expression};`)
        .join('\n'),
    };
  }

  #note(name: string): string {
    this.#claimed.add(name);
    return name;
  }
}
