import type { BuildFailure, Message } from 'esbuild';
import { diagnostic, type Diagnostic } from '../diagnostics/diagnostic.js';
import { projectCodes } from '../diagnostics/project-codes.js';

/** The diagnostics of a failed build. Any other error is thrown on. */
export function bundleErrors(error: unknown): Diagnostic[] {
  const { errors } = error as Partial<BuildFailure>;
  if (!errors) throw error;
  return errors.map(describe);
}

function describe({ text, location }: Message): Diagnostic {
  const { file = 'package.json', line = 1, column = 0, lineText = '' } = location ?? {};
  // esbuild counts columns in bytes.
  const before = Buffer.from(lineText).subarray(0, column).toString();
  return diagnostic(projectCodes.bundleFailed, { file, line, column: before.length + 1 }, `${text}.`);
}
