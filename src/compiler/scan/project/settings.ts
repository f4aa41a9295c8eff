import path from 'node:path';
import { ts } from 'ts-morph';
import type { Inputs } from '../../cache/inputs.js';
import { isConventional, isMisplacedScript } from '../../cache/source-files.js';
import { diagnostic, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { projectCodes } from '../../diagnostics/project-codes.js';
import { locatePosition } from './locate.js';
import { findPackage } from './packages.js';

/** What an app's tsconfig.json comes to. */
export interface Settings {
  readonly options: ts.CompilerOptions;
  readonly rootNames: readonly string[];
  /** tsconfig.json and the files that it extends. */
  readonly files: readonly string[];
  readonly diagnostics: readonly Diagnostic[];
}

const DEFAULTS: ts.CompilerOptions = {
  strict: true,
  target: ts.ScriptTarget.ES2023,
  lib: ['lib.es2023.d.ts'],
};

const FORCED: ts.CompilerOptions = {
  // Without it `null` and `undefined` vanish from types, and validators would let them through.
  strictNullChecks: true,
  // Imports must resolve as they do in the bundle: with .js, .ts or no extension.
  module: ts.ModuleKind.Preserve,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  allowImportingTsExtensions: true,
  resolveJsonModule: true,
  preserveSymlinks: false,
  // The order of a union's members would otherwise depend on what the checker happened to see first.
  stableTypeOrdering: true,
  libReplacement: false,
  noEmit: true,
  noLib: false,
  noResolve: false,
  traceResolution: false,
};

/** TypeScript's complaints that `files` or `include` match nothing, which does not matter here. */
const NO_INPUTS = [18002, 18003];

/** Reads the app's tsconfig.json, if it has one. `sources` are its files, as `listSourceFiles` gives them. */
export function readSettings(root: string, sources: readonly string[], inputs: Inputs): Settings {
  const configFile = `${root}/tsconfig.json`;
  const files = [configFile];
  const text = inputs.read(configFile);
  const readFile = (file: string): string | undefined => {
    files.push(file);
    return inputs.read(file);
  };
  const parsed = text === undefined ? undefined : parseConfig(configFile, text, readFile);
  const included = parsed && new Set(parsed.fileNames);
  const errors = parsed ? ts.getConfigFileParsingDiagnostics(parsed) : [];
  return {
    options: withForcedOptions(root, parsed?.options ?? DEFAULTS),
    rootNames: sources
      .filter((file) => !isMisplacedScript(file))
      .filter((file) => !included || isConventional(file) || included.has(`${root}/${file}`))
      .map((file) => `${root}/${file}`),
    files,
    diagnostics: errors.filter(({ code }) => !NO_INPUTS.includes(code)).map((error) => describe(root, error)),
  };
}

function parseConfig(
  file: string,
  text: string,
  readFile: ts.ParseConfigHost['readFile'],
): ts.ParsedCommandLine {
  const source = ts.parseJsonText(file, text);
  return ts.parseJsonSourceFileConfigFileContent(
    source,
    { ...ts.sys, readFile },
    path.dirname(file),
    {},
    file,
  );
}

function withForcedOptions(root: string, options: ts.CompilerOptions): ts.CompilerOptions {
  const nodeTypes = findPackage(root, '@types/node') === undefined ? [] : ['node'];
  return {
    ...options,
    ...FORCED,
    customConditions: ['node', ...(options.customConditions ?? [])],
    types: [...new Set([...(options.types ?? []), ...nodeTypes])],
  };
}

function describe(root: string, { file, start = 0, messageText }: ts.Diagnostic): Diagnostic {
  const location = file ? locatePosition(root, file, start) : { file: 'tsconfig.json', line: 1, column: 1 };
  const reason = ts.flattenDiagnosticMessageText(messageText, ' ').replaceAll(`${root}/`, '');
  return diagnostic(projectCodes.brokenTsconfig, location, reason);
}
