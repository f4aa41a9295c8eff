import type { Command } from 'commander';
import { defineMaker } from '../scaffolding.js';

export function define(command: Command): void {
  defineMaker(command, 'listener', 'create a listener in app/listeners/');
}
