import { spawnSync } from 'node:child_process';
import path from 'node:path';
import type { Command } from 'commander';
import { UsageError } from '../failure.js';
import { print } from '../output.js';

export function define(command: Command): void {
  command
    .description('create an app')
    .argument('<dir>', 'a folder that is empty or does not exist')
    .option('--no-install', 'do not run npm install')
    .action(createApp);
}

async function createApp(dir: string, { install }: { install: boolean }): Promise<void> {
  const root = path.resolve(dir);
  const { createAppFolder } = await import('../../scaffold/new-app.js');
  createAppFolder(root);
  print(`Created an app in ${root}`);
  if (install) installPackages(root);

  const cd = /^[\w./-]+$/.test(dir) ? `cd ${dir}` : `cd "${dir}"`;
  const steps = [root !== process.cwd() && cd, !install && 'npm install', 'npm run dev'];
  print(`\nNext:\n  ${steps.filter(Boolean).join('\n  ')}`);
}

function installPackages(root: string): void {
  const { status } = spawnSync('npm install --include=dev --no-audit --no-fund', {
    cwd: root,
    stdio: 'inherit',
    shell: true,
  });
  if (status !== 0)
    throw new UsageError(`The app was created, but "npm install" failed. Run it again in ${root}.`);
}
