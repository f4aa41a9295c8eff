import { spawn } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { readFreshManifest } from '../compiler/cache/freshness.js';
import { HELIX_ROOT } from '../compiler/cache/paths.js';
import { ReportedFailure, UsageError } from './failure.js';

/**
 * Compiles a stale cache in another process, so that the compiler takes no memory from the app. That process
 * does not outlive this one.
 */
export async function refreshCache(root: string): Promise<void> {
  if (readFreshManifest(root)) return;
  const args = [path.join(HELIX_ROOT, 'bin/helix.js'), 'route:cache'];
  const compiler = spawn(process.execPath, args, { cwd: root, stdio: ['ignore', 'ignore', 'inherit'] });
  const abandon = (): void => void compiler.kill();
  process.once('exit', abandon);
  const [code, signal] = (await once(compiler, 'exit')) as [number | null, string | null];
  process.off('exit', abandon);
  if (signal !== null) throw new UsageError(`The compiler was ended by ${signal}.`);
  if (code !== 0) throw new ReportedFailure();
}
