import type { Command } from 'commander';
import { defineMaker } from '../scaffolding.js';

export function define(command: Command): void {
  defineMaker(command, 'request', 'create a form request in app/requests/');
}
