import fs from 'node:fs';
import path from 'node:path';
import { ts } from 'ts-morph';
import { Inputs } from '../../cache/inputs.js';
import { slashed } from '../../cache/paths.js';
import { listSourceFiles } from '../../cache/source-files.js';
import { Memo } from './memo.js';
import { Modules } from './modules.js';
import { isLibFile, LIB_FOLDER, Parser } from './parser.js';
import { ProjectContext } from './project-context.js';
import { readSettings, type Settings } from './settings.js';

/** What holds for as long as no file comes or goes, and no setting or package changes. */
interface Layout {
  readonly sources: readonly string[];
  readonly settings: Settings;
  readonly modules: Modules;
  readonly parser: Parser;
}

/**
 * An app's TypeScript program, kept in memory between compiles.
 *
 * @example
 * const context = new AppProject(root).open();
 */
export class AppProject {
  /** With links followed and forward slashes, as TypeScript names files. */
  readonly root: string;
  readonly inputs = new Inputs();
  #memos = { byFile: new Memo(), byImports: new Memo() };
  #layout: Layout | undefined;
  #program: ts.Program | undefined;

  constructor(root: string) {
    this.root = slashed(fs.realpathSync(root));
  }

  /** The app's source files as the last `open` found them, relative to it. */
  get sources(): readonly string[] {
    return this.#layout?.sources ?? [];
  }

  /** By importing file, the packages that it imports whose entry point is TypeScript source. */
  sourceImports(): Record<string, ReadonlyMap<string, string>> {
    return Object.fromEntries(structuredClone([...(this.#layout?.modules.sourceImports ?? [])]));
  }

  /** Catches up with the disk, and gives what has changed. `touched` files are reread in any case. */
  refresh(touched: readonly string[] = []): ReadonlySet<string> {
    return this.inputs.refresh(touched.map((file) => path.resolve(this.root, file)));
  }

  /** Starts a scan. `changed` is what the latest `refresh` gave. */
  open(changed = this.refresh()): ProjectContext {
    const layout = this.#currentLayout(changed);
    const before = this.#program;
    const program = (this.#program = this.#createProgram(layout, before));
    // TypeScript does not ask again for the files that it reuses, but they are inputs all the same.
    for (const file of layout.settings.files) this.inputs.read(file);
    for (const { fileName } of program.getSourceFiles()) if (!isLibFile(fileName)) this.inputs.read(fileName);

    const affected = layout.modules.dependentsOf(changed);
    const isLocal = before !== undefined && !globalsMayDiffer(before, program, affected);
    if (isLocal) {
      this.#memos.byFile.forget(affected);
      this.#memos.byImports.forget([...affected].flatMap((file) => layout.modules.importersOf(file)));
    } else {
      this.#memos = { byFile: new Memo(), byImports: new Memo() };
    }
    const context = new ProjectContext(
      this.root,
      program,
      layout.modules,
      this.#memos,
      isLocal ? changed : undefined,
    );
    layout.settings.diagnostics.forEach(context.report);
    return context;
  }

  /** Makes the next scan resolve every import anew, as a missing package may have been installed by then. */
  forgetResolutions(): void {
    this.#program = undefined;
  }

  #currentLayout(changed: ReadonlySet<string>): Layout {
    const { root, inputs } = this;
    const sources = listSourceFiles(root);
    const known = this.#layout;
    const isSourceEdit = (file: string): boolean =>
      /\.[cm]?tsx?$/.test(file) && this.#program?.getSourceFile(file) !== undefined && fs.existsSync(file);
    const sameFiles = known?.sources.join('\n') === sources.join('\n');
    if (known && this.#program && sameFiles && [...changed].every(isSourceEdit)) return known;

    const settings = readSettings(root, sources, inputs);
    const sameOptions = known && JSON.stringify(known.settings.options) === JSON.stringify(settings.options);
    const parser = sameOptions ? known.parser : new Parser(root, inputs);
    this.#program = undefined;
    return (this.#layout = { sources, settings, parser, modules: new Modules(root, settings.options) });
  }

  #createProgram({ settings, modules, parser }: Layout, oldProgram: ts.Program | undefined): ts.Program {
    const host: ts.CompilerHost = {
      ...modules.host,
      getSourceFile: (name, options) =>
        parser.parse(name, typeof options === 'object' ? options : { languageVersion: options }),
      getDefaultLibLocation: () => LIB_FOLDER,
      getDefaultLibFileName: (options) => `${LIB_FOLDER}/${ts.getDefaultLibFileName(options)}`,
      getCurrentDirectory: () => this.root,
      getCanonicalFileName: (name) => name,
      useCaseSensitiveFileNames: () => true,
      getNewLine: () => '\n',
      writeFile: () => undefined,
      getModuleResolutionCache: () => modules.cache,
      resolveModuleNameLiterals: (literals, importer) =>
        literals.map(({ text }) => modules.resolve(text, importer)),
    };
    return ts.createProgram({ rootNames: settings.rootNames, options: settings.options, host, oldProgram });
  }
}

/** Whether a change can show in files that do not import the changed one. */
function globalsMayDiffer(before: ts.Program, after: ts.Program, affected: ReadonlySet<string>): boolean {
  const files = after.getSourceFiles();
  if (files.length !== before.getSourceFiles().length) return true;
  if (files.some(({ fileName }) => !before.getSourceFile(fileName))) return true;
  return [...affected].some((name) =>
    [before, after].some((program) => declaresGlobals(program.getSourceFile(name))),
  );
}

function declaresGlobals(file: ts.SourceFile | undefined): boolean {
  if (!file) return false;
  const isAmbient = (node: ts.Node): boolean =>
    ts.isModuleDeclaration(node) && (ts.isStringLiteral(node.name) || node.name.text === 'global');
  return !ts.isExternalModule(file) || file.statements.some(isAmbient);
}
