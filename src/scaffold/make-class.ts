import { badName, parseClassName } from './names.js';
import { findStub } from './stubs.js';
import { render } from './templates.js';
import { createFiles, type WriteOptions } from './write-files.js';

const KINDS = {
  action: { folder: 'actions', suffix: '' },
  controller: { folder: 'controllers', suffix: 'Controller' },
  event: { folder: 'events', suffix: 'Event' },
  listener: { folder: 'listeners', suffix: 'Listener' },
  middleware: { folder: 'middleware', suffix: 'Middleware' },
  policy: { folder: 'policies', suffix: 'Policy' },
  provider: { folder: 'providers', suffix: 'Provider' },
  request: { folder: 'requests', suffix: 'Request' },
};

/** What `make:*` can make a class of. */
export type ClassKind = keyof typeof KINDS;

export interface ClassOptions extends WriteOptions {
  /** A controller with the seven actions of a resource. */
  readonly resource?: boolean;
  /** The same, without the two that show a form. */
  readonly api?: boolean;
}

/** Writes a new class into the app, and gives its path. */
export function makeClass(root: string, kind: ClassKind, name: string, options: ClassOptions): string[] {
  const { folder, suffix } = KINDS[kind];
  const { className, baseName, file } = parseClassName(name, suffix);
  const { resource = false, api = false } = options;
  const text = render(findStub(root, kind), { className, baseName, resource: resource || api, api });

  if (importedNames(text).includes(className)) {
    throw badName(name, `the file imports something else called ${className}`);
  }
  if (className in globalThis) throw badName(name, `it would hide JavaScript's own ${className}`);
  return createFiles(root, new Map([[`app/${folder}/${file}.ts`, text]]), options);
}

function importedNames(source: string): string[] {
  const clauses = source.match(/^import\s[^'"]*/gm) ?? [];
  return clauses.flatMap((clause) => clause.replace(/\S+\s+as\s/g, '').split(/[\s{},]+/));
}
