import { badName, packageSlug, parseClassName, wordsOf } from './names.js';
import { ownManifest } from './own-manifest.js';
import { renderFolder } from './templates.js';
import { createFiles, type WriteOptions } from './write-files.js';

/** A package that has been scaffolded. Paths are relative to the app. */
export interface NewExtension {
  readonly folder: string;
  readonly files: readonly string[];
}

/** Writes an extension's package into `extensions/`. `input` is its name, with or without an npm scope. */
export function makeExtension(root: string, input: string, options: WriteOptions): NewExtension {
  const [, scope, unscoped = ''] = /^(?:@([^/]*)\/)?(.*)$/s.exec(input) ?? [];
  const slug = slugOf(unscoped, input);
  const name = scope === undefined ? slug : `@${slugOf(scope, input)}/${slug}`;
  if (name === 'helix-framework') throw badName(input, 'that is Helix itself');

  const className = `${parseClassName(slug, '').className}ExtensionProvider`;
  const rendered = renderFolder('extension', { name, slug, className, helix: ownManifest() });
  const folder = `extensions/${slug}`;
  const place = (file: string): string => `${folder}/${file === 'config.ts' ? `config/${slug}.ts` : file}`;
  const files = new Map([...rendered].map(([file, text]) => [place(file), text]));
  return { folder, files: createFiles(root, files, options) };
}

function slugOf(part: string, input: string): string {
  const slug = packageSlug(wordsOf(part.normalize('NFC'), input).join('-'));
  if (slug === '') throw badName(input, 'npm allows only Latin letters and digits');
  return slug;
}
