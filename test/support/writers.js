// Generates and loads JSON writers, without the rest of a compile.
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { transformSync } from 'esbuild';
import { emitSerializers } from '../../dist/compiler/emit/serializers.js';
import { contentBytes } from '../../dist/runtime/http/outgoing/content.js';
import { Serializer } from '../../dist/runtime/json/serializer.js';
import { makeApp } from './apps.js';

/** The writer of each described type, where it gets one, and the source of them all. */
export async function loadWriters(types, hints = []) {
  const requests = types.map((type, index) => ({ types: [type], hint: hints[index] ?? 'value' }));
  const { text: source, names } = emitSerializers(requests);
  const root = makeApp({});
  const script = path.join(root, 'serializers.mjs');
  fs.writeFileSync(script, transformSync(source, { loader: 'ts' }).code);
  const module = await import(pathToFileURL(script));
  return { root, source, writers: names.map((name) => name && module[name]) };
}

/** The bytes that a writer makes of a value, however small. */
export const written = (writer, value) => contentBytes(new Serializer(writer).encode(value));

/** What an encoder comes to: its bytes, one character each, or its error. */
export function outcomeOf(encode) {
  try {
    return { bytes: Buffer.from(encode()).toString('latin1') };
  } catch ({ name, message }) {
    return { name, message };
  }
}
