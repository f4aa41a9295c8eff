import type { Command } from 'commander';
import { appRoot } from '../app-root.js';
import { deliver } from '../deliver.js';

export function define(command: Command): void {
  command
    .description('write a typed TypeScript client for the API')
    .option('-o, --out <file>', 'write to a file instead of standard output')
    .action(async ({ out }: { out?: string }) => {
      const root = appRoot();
      const { readApi } = await import('../read-api.js');
      const { writeClient } = await import('../../compiler/client/write-client.js');
      deliver(writeClient(await readApi(root)), out);
    });
}
