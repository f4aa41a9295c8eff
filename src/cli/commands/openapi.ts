import type { Command } from 'commander';
import { appRoot } from '../app-root.js';
import { deliver } from '../deliver.js';

export function define(command: Command): void {
  command
    .description('describe the API in OpenAPI 3.1')
    .option('-o, --out <file>', 'write to a file instead of standard output')
    .action(async ({ out }: { out?: string }) => {
      const root = appRoot();
      const { readApi } = await import('../read-api.js');
      const { writeDocument } = await import('../../openapi/document.js');
      deliver(writeDocument(await readApi(root)), out);
    });
}
