import type { Command } from 'commander';
import { defineMaker } from '../scaffolding.js';

export function define(command: Command): void {
  defineMaker(command, 'controller', 'create a controller in app/controllers/')
    .option('-r, --resource', 'with the seven actions of a resource')
    .option('--api', 'with those five that show no form');
}
