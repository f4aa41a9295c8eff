import type * as XmlBuilder from 'xmlbuilder2';
import { lazyLibrary } from '../../lazy-library.js';

const library = lazyLibrary<typeof XmlBuilder>('xmlbuilder2');

type Element = ReturnType<typeof XmlBuilder.create>;

/** How `res.xml` writes its data. */
export interface XmlOptions {
  readonly status?: number;
  /** The name of the outermost element: `response` by default. */
  readonly root?: string;
  readonly pretty?: boolean;
}

const ELEMENT_NAME =
  /^(?!xmlns$)[A-Za-z_\u00c0-\u00d6\u00d8-\u00f6\u00f8-\u02ff\u0370-\u037d\u037f-\u1fff\u3001-\ud7ff][\w.\u00c0-\u00d6\u00d8-\u00f6\u00f8-\u02ff\u0370-\u037d\u037f-\u1fff\u3001-\ud7ff-]*$/u;
const NOT_IN_XML = /[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

/** An XML document with the data that JSON would show. */
export function encodeXml(data: unknown, { root = 'response', pretty = false }: XmlOptions): string {
  if (!ELEMENT_NAME.test(root)) throw new TypeError(`${JSON.stringify(root)} cannot name an XML element.`);
  const json = JSON.stringify(data ?? null, (_, value: unknown) =>
    typeof value === 'bigint' ? `${value}` : value,
  );
  const document = library().create({ version: '1.0', encoding: 'UTF-8' });
  fill(document.ele(root), JSON.parse(json));
  return document.end({ prettyPrint: pretty });
}

/** Goes node by node: given an object, the library would take keys such as `@id` or `!` for instructions. */
function fill(element: Element, value: unknown): void {
  if (Array.isArray(value)) {
    for (const item of value) fill(element.ele('item'), item);
  } else if (typeof value !== 'object') {
    element.txt(literalText(`${value as string | number | boolean}`));
  } else if (value !== null) {
    for (const [key, item] of Object.entries(value)) {
      fill(ELEMENT_NAME.test(key) ? element.ele(key) : element.ele('item').att('key', literalKey(key)), item);
    }
  }
}

/** The library leaves alone whatever looks like an entity, so `&` is escaped here. Parsers would drop a raw CR. */
function literalText(text: string): string {
  return text.replace(NOT_IN_XML, '\ufffd').replaceAll('&', '&amp;').replaceAll('\r', '&#13;');
}

/** In an attribute, parsers would turn tabs and line feeds into spaces. */
function literalKey(key: string): string {
  return literalText(key).replaceAll('\t', '&#9;').replaceAll('\n', '&#10;');
}
