import { Project, ts } from 'ts-morph';
import type { Inputs } from '../../cache/inputs.js';
import { isNodeDeclaration } from '../../cache/paths.js';

/** Where ts-morph pretends that its copies of TypeScript's lib files are. */
export const LIB_FOLDER = '/node_modules/typescript/lib';

/** Declarations of packages and of the language, shared by every app that this process compiles. */
const shared = new Map<string, ts.SourceFile>();
let libFiles: ts.ModuleResolutionHost | undefined;

export function isLibFile(fileName: string): boolean {
  return fileName.startsWith(`${LIB_FOLDER}/lib.`);
}

/** Parses files, each only when its text has changed. */
export class Parser {
  readonly #own = new Map<string, ts.SourceFile>();

  constructor(
    private readonly root: string,
    private readonly inputs: Inputs,
  ) {}

  parse(fileName: string, options: ts.CreateSourceFileOptions): ts.SourceFile | undefined {
    const text = isLibFile(fileName) ? readLibFile(fileName) : this.inputs.read(fileName);
    if (text === undefined) return undefined;
    const files = fileName.endsWith('.d.ts') && !fileName.startsWith(`${this.root}/`) ? shared : this.#own;
    const key = `${options.languageVersion} ${options.impliedNodeFormat} ${fileName}`;
    const known = files.get(key);
    if (known?.text === text) return known;
    const parsed = ts.createSourceFile(fileName, text, { ...options, jsDocParsingMode: jsDocMode(fileName) });
    files.set(key, parsed);
    return parsed;
  }
}

function readLibFile(fileName: string): string | undefined {
  libFiles ??= new Project({ useInMemoryFileSystem: true }).getModuleResolutionHost();
  return libFiles.fileExists(fileName) ? libFiles.readFile(fileName) : undefined;
}

/** JSDoc carries constraints, but not in the language's and Node's declarations, which are mostly JSDoc. */
function jsDocMode(fileName: string): ts.JSDocParsingMode {
  const isPlatform = isLibFile(fileName) || isNodeDeclaration(fileName);
  return isPlatform ? ts.JSDocParsingMode.ParseNone : ts.JSDocParsingMode.ParseAll;
}
