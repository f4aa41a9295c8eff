import type { Command } from 'commander';
import { defineMaker } from '../scaffolding.js';

export function define(command: Command): void {
  defineMaker(command, 'policy', 'create a policy in app/policies/');
}
