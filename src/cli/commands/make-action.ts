import type { Command } from 'commander';
import { defineMaker } from '../scaffolding.js';

export function define(command: Command): void {
  defineMaker(command, 'action', 'create an action in app/actions/');
}
