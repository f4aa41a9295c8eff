import type { Catalogue } from './diagnostic.js';

/** HX1xxx: the app's files, settings and packages. */
export const projectCodes = {
  brokenPackageJson: {
    code: 'HX1001',
    severity: 'error',
    summary: "The app's `package.json` is missing or broken.",
    explain: (reason: string) => ({
      message: `package.json cannot be used: ${reason}.`,
      remedy: 'An app needs a package.json that holds a JSON object.',
    }),
  },
  brokenTsconfig: {
    code: 'HX1002',
    severity: 'error',
    summary: '`tsconfig.json`, or a file that it extends, is broken.',
    explain: (reason: string) => ({
      message: `The TypeScript configuration cannot be used: ${reason}`,
      remedy: 'Mend it, or delete tsconfig.json to compile with strict defaults.',
    }),
  },
  frameworkMissing: {
    code: 'HX1003',
    severity: 'error',
    summary: '`helix-framework` is not installed in the app.',
    explain: () => ({
      message: 'helix-framework is not installed in this app.',
      remedy: "Run 'npm install'. If package.json does not list it, run 'npm install <path to Helix>'.",
    }),
  },
  syntaxError: {
    code: 'HX1004',
    severity: 'error',
    summary: 'A source file has a syntax error.',
    explain: (reason: string) => ({ message: reason, remedy: 'Mend the syntax here.' }),
  },
  unresolvedImport: {
    code: 'HX1005',
    severity: 'error',
    summary: 'An import names a file or package that is not there.',
    explain: (specifier: string, suggestion: string) => ({
      message: `Cannot find '${specifier}'.${suggestion}`,
      remedy: specifier.startsWith('.')
        ? 'Correct the path, or create the file.'
        : 'Install the package, or correct the name or the "paths" in tsconfig.json.',
    }),
  },
  bundleFailed: {
    code: 'HX1006',
    severity: 'error',
    summary: 'The app cannot be bundled, as when it imports a name that is not exported.',
    explain: (reason: string) => ({
      message: `The app cannot be bundled: ${reason}`,
      remedy: "Mend the code here; 'tsc --noEmit' may say more.",
    }),
  },
  configWithoutDefault: {
    code: 'HX1007',
    severity: 'error',
    summary: 'A file in `config/` has no default export.',
    explain: () => ({
      message: 'This config file has no default export.',
      remedy: "Write 'export default { ... }', or move the file out of config/.",
    }),
  },
  brokenHelixField: {
    code: 'HX1008',
    severity: 'error',
    summary: 'The `helix` field of an extension, or of the app, is broken.',
    explain: (name: string, reason: string) => ({
      message: `The "helix" field of ${name} is broken: ${reason}`,
      remedy: 'Mend the field. To leave an extension out, list it under "helix": { "dontDiscover": [...] }.',
    }),
  },
  providerNotExported: {
    code: 'HX1009',
    severity: 'warning',
    summary: 'A provider in `app/providers/` is not exported, so it never runs.',
    explain: (name: string) => ({
      message: `The provider ${name} is not exported, so it is never registered.`,
      remedy: `Write 'export class ${name}'.`,
    }),
  },
  cacheNotWritable: {
    code: 'HX1010',
    severity: 'error',
    summary: '`.helix/` cannot be written.',
    explain: (reason: string) => ({
      message: `The cache in .helix/ cannot be written (${reason}).`,
      remedy: "Make it a folder that this user may write to, or run 'helix route:cache' where it is one.",
    }),
  },
  notLoaded: {
    code: 'HX1011',
    severity: 'warning',
    summary: 'A file in `routes/` or `config/` is never loaded.',
    explain: (why: 'nested' | 'javascript') =>
      why === 'nested'
        ? {
            message: 'This file is never loaded: only the files directly in routes/ are route files.',
            remedy: 'Move it up, or import it in a route file and hand it the router.',
          }
        : {
            message: 'This file is never loaded: route and config files are TypeScript.',
            remedy: 'Rename it to end in .ts.',
          },
  },
} satisfies Catalogue;
