import type { Command } from 'commander';
import { defineMaker } from '../scaffolding.js';

export function define(command: Command): void {
  defineMaker(command, 'event', 'create an event in app/events/');
}
