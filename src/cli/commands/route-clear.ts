import fs from 'node:fs';
import type { Command } from 'commander';
import { cacheDir } from '../../compiler/cache/paths.js';
import { appRoot } from '../app-root.js';
import { print } from '../output.js';

export function define(command: Command): void {
  command.description('remove .helix/').action(() => {
    const dir = cacheDir(appRoot());
    const existed = fs.existsSync(dir);
    fs.rmSync(dir, { recursive: true, force: true, maxRetries: 3 });
    print(existed ? 'Removed .helix/.' : 'There is no cache to remove.');
  });
}
