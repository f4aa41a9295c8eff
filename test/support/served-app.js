// An app whose start and end a test can steer, through variables and through files in its folder.
import { makeApp, until } from './apps.js';

const FILES = {
  'config/http.ts': `import { env } from 'helix-framework';
    export default { shutdownTimeout: env('DEADLINE', 60_000) };`,
  'app/gate.ts': `import { existsSync } from 'node:fs';
    import { setTimeout as sleep } from 'node:timers/promises';
    export async function gate(name: string | undefined) {
      if (name === undefined) return;
      console.log('waiting for ' + name);
      while (!existsSync(name)) await sleep(10);
    }`,
  'app/providers/a-provider.ts': `import { ServiceProvider } from 'helix-framework';
    export class FirstProvider extends ServiceProvider {
      boot() { setInterval(() => {}, 1000); }
      async shutdown() { await null; console.log('first shut down'); }
    }`,
  'app/providers/b-provider.ts': `import { existsSync } from 'node:fs';
    import { env, ServiceProvider } from 'helix-framework';
    import { gate } from '../gate.js';
    export class SecondProvider extends ServiceProvider {
      async boot() {
        if (existsSync(env('FAIL_IF', ''))) throw 'the database is away';
        await gate(env('BOOT_GATE'));
      }
      async shutdown() { await gate(env('SHUTDOWN_GATE')); console.log('second shut down'); }
    }`,
  'routes/web.ts': `import type { Request, Response, Router } from 'helix-framework';
    import { gate } from '../app/gate.js';
    export default function (app: Router) {
      app.get('/pid', () => process.pid);
      app.get('/limited', () => process.pid).middleware('throttle:4,10');
      app.get('/wait/{name}', (name: string) => gate(name).then(() => 'finished'));
      app.get('/spin', () => { console.log('spinning'); for (;;); });
      app.get('/events', (res: Response) => res.sse((async function* () { yield 'hello'; await new Promise(() => {}); })()));
      app.any('/echo/{id}', async (id: string, req: Request) => {
        await new Promise((resolve) => setTimeout(resolve, 5));
        return { id, body: req.rawBody().toString(), pid: process.pid };
      });
    }`,
};

export const makeServedApp = (options) => makeApp(FILES, options);

/** Waits until a process has printed something. */
export const printed = (server, text) =>
  until(() => server.output().includes(text), `"${text}" to be printed`);

/** The statuses of some requests for a URL, each to the next of the servers. */
export async function statuses(servers, url, count) {
  const seen = [];
  for (let sent = 0; sent < count; sent++)
    seen.push((await servers[sent % servers.length].send('GET', url)).status);
  return seen;
}
