import { nameIn, type Schema } from '../../openapi/schema.js';
import { literal, propertyKey } from '../emit/code.js';

const SCALARS = new Map([
  ['null', 'null'],
  ['boolean', 'boolean'],
  ['number', 'number'],
  ['integer', 'number'],
  ['string', 'string'],
]);

/** A JSDoc comment that holds any text, with the line break and `indent` that follow it. */
export function docComment(paragraphs: readonly (string | false | undefined)[], indent = ''): string {
  const lines = paragraphs
    .filter(Boolean)
    .join('\n\n')
    .replaceAll('*/', '*\\/')
    // The compiler would obey these even in a comment.
    .replace(/@(?=ts-|jsx|internal)/g, '\\@')
    .split(/\r\n|[\n\r\u2028\u2029]/);
  if (lines.length === 1) return lines[0] ? `/** ${lines[0]} */\n${indent}` : '';
  return ['/**', ...lines.map((line) => ` * ${line}`.trimEnd()), ' */', ''].join(`\n${indent}`);
}

/** Joins types, each once. */
export function union(types: readonly string[]): string {
  return types.includes('unknown') ? 'unknown' : [...new Set(types)].join(' | ') || 'never';
}

/** Writes JSON Schemas as TypeScript types. */
export class TypeWriter {
  /** `names` has the identifier of each shared schema. */
  constructor(private readonly names: ReadonlyMap<string, string>) {}

  /** The declaration of a shared schema. Interfaces are what the checker handles fastest. */
  declare(name: string, schema: Schema): string {
    const head = `${docComment([schema.description])}export`;
    const isPlain =
      schema.type === 'object' && schema.properties && !(schema.anyOf ?? schema.oneOf ?? schema.allOf);
    if (!isPlain) return `${head} type ${this.names.get(name)} = ${this.typeOf(schema)};`;
    const members = this.#members(schema).map(
      ([text, comment]) => `  ${docComment([comment], '  ')}${text};\n`,
    );
    return `${head} interface ${this.names.get(name)} {\n${members.join('')}}`;
  }

  /** A type on one line. */
  typeOf(schema: Schema): string {
    if (schema.$ref !== undefined) return this.names.get(nameIn(schema.$ref)) ?? 'unknown';
    if ('const' in schema) return literal(schema.const);
    if (schema.enum) return union(schema.enum.map(literal));
    if (schema.allOf && schema.type === undefined) return this.allOf(schema.allOf);
    const members = schema.anyOf ?? schema.oneOf;
    if (members) return union(members.map((member) => this.typeOf(member)));
    const kinds = schema.type ?? (schema.properties && 'object');
    if (kinds === undefined) return schema.not ? 'never' : 'unknown';
    return union([kinds].flat().map((kind) => this.#ofKind(kind, schema)));
  }

  /** The type of a value that fits each of several schemas. */
  allOf(schemas: readonly Schema[]): string {
    return schemas.length === 1
      ? this.typeOf(schemas[0]!)
      : schemas.map((each) => this.#operand(each)).join(' & ');
  }

  #ofKind(kind: string, schema: Schema): string {
    if (kind === 'array') return this.#list(schema);
    if (kind !== 'object') return schema.format === 'binary' ? 'Blob' : (SCALARS.get(kind) ?? 'unknown');
    const members = this.#members(schema).map(([text]) => text);
    return `{ ${members.join('; ') || '[key: string]: unknown'} }`;
  }

  #list({ items, prefixItems, minItems = 0 }: Schema): string {
    if (!prefixItems) return `${this.#operand(items ?? {})}[]`;
    const leading = prefixItems.map((item, index) =>
      index < minItems ? this.typeOf(item) : `${this.#operand(item)}?`,
    );
    return `[${[...leading, ...(items ? [`...${this.#operand(items)}[]`] : [])].join(', ')}]`;
  }

  /** An index signature has to admit the properties too. */
  #members(schema: Schema): [text: string, comment?: string][] {
    const { properties = {}, required = [], patternProperties = {}, additionalProperties: rest } = schema;
    const named = Object.entries(properties).map(([name, property]): [string, string?] => [
      `${name === '__proto__' ? name : propertyKey(name)}${required.includes(name) ? '' : '?'}: ${this.typeOf(property)}`,
      property.description,
    ]);
    const others = [...Object.values(patternProperties), ...(rest ? [rest === true ? {} : rest] : [])];
    if (others.length === 0) return named;
    const types = [...others, ...Object.values(properties)].map((each) => this.typeOf(each));
    const mayLack = Object.keys(properties).some((name) => !required.includes(name));
    return [...named, [`[key: string]: ${union(mayLack ? [...types, 'undefined'] : types)}`]];
  }

  #operand(schema: Schema): string {
    const type = this.typeOf(schema);
    return /[|&]/.test(type) ? `(${type})` : type;
  }
}
