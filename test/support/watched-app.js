// An app under `serve --watch` whose answers show which version of its code is running.
import { makeApp, serve, until, writeFiles } from './apps.js';

/** A route file with these statements. */
export const routeFile = (body, imports = '') =>
  `import type { Router } from 'helix-framework';\n${imports}\nexport default function (app: Router) {\n${body}\n}\n`;

/** The file that makes `GET /version` answer `text`. */
export const version = (text) => ({
  'routes/version.ts': routeFile(`app.get('/version', () => '${text}');`),
});

export async function watchApp(files, { dir = makeApp({}), env } = {}) {
  writeFiles(dir, {
    ...version('0'),
    'routes/pid.ts': routeFile(`app.get('/pid', () => process.pid);`),
    ...files,
  });
  const server = await serve(dir, ['--watch'], env);
  const get = async (url) => (await server.send('GET', url)).text;
  const waitFor = (condition, what) =>
    until(condition, what, 60).catch((error) => {
      throw new Error(`${error.message}\n${server.output()}`);
    });
  return {
    ...server,
    dir,
    get,
    write: (changes) => writeFiles(dir, changes),
    answers: (url, text) => waitFor(async () => (await get(url)) === text, `${url} to answer ${text}`),
    /** Does something, and waits until the output from then on matches. */
    async prints(pattern, action) {
      const { stdout, stderr } = server.text;
      const fresh = () => server.text.stdout.slice(stdout.length) + server.text.stderr.slice(stderr.length);
      await action();
      await waitFor(() => pattern.test(fresh()), String(pattern));
    },
  };
}
