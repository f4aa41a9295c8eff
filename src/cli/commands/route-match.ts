import type { Command } from 'commander';
import { appRoot } from '../app-root.js';
import { explainMatch, isFallback, type Outcome, parseTarget } from '../explain-match.js';
import { print, printJson } from '../output.js';
import { readRoutes } from '../route-rows.js';
import { alignColumns } from '../table.js';

interface Options {
  readonly json?: boolean;
  readonly boot?: boolean;
}

export function define(command: Command): void {
  command
    .description('show which route answers a request, or why none does')
    .argument('<method>', 'such as GET')
    .argument('<url>', 'a path or a full URL')
    .option('--json', 'print JSON')
    .option('--boot', 'boot the app, to try computed routes and those of packages too')
    .action(matchRoute);
}

async function matchRoute(method: string, url: string, { json, boot }: Options): Promise<void> {
  const target = parseTarget(method, url);
  const { manifest, rows } = await readRoutes(appRoot(), boot);
  const { globalMiddleware, extensions } = manifest;
  const outcome = explainMatch(rows, target);
  if (!outcome.route) process.exitCode = 1;
  if (json) return printJson({ ...target, ...outcome, globalMiddleware });

  print(`${target.method} ${target.path} ${verdictOf(outcome)}`);
  const details = [...detailsOf(outcome), ['Global middleware', globalMiddleware.join(' ')]];
  for (const line of alignColumns(details.filter(([, value]) => value !== ''))) print(`  ${line}`);
  if (!boot && !outcome.route && extensions.length > 0)
    print('Pass --boot to try the routes of extensions too.');
}

function verdictOf(outcome: Outcome): string {
  if (!outcome.route) return `gets ${outcome.status}: ${outcome.reason}.`;
  const { route } = outcome;
  if (isFallback(route)) return `matches no route, so the fallback of ${route.path} answers`;
  return `matches ${route.methods.join('|')} ${route.path}`;
}

function detailsOf(outcome: Outcome): string[][] {
  if (!outcome.route) return [];
  const { name, handler, middleware, source } = outcome.route;
  const params = Object.entries(outcome.params).map(([key, value]) => `${key} = ${JSON.stringify(value)}`);
  return [
    ['Name', name ?? ''],
    ['Handler', handler],
    ['Parameters', params.join(', ')],
    ['Middleware', middleware.join(' ')],
    ['Source', source ?? ''],
  ];
}
