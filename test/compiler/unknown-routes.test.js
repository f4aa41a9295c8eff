// What only running the app could tell: it must be named, must not fail the build, and must never be miswired.
import assert from 'node:assert/strict';
import { test } from 'uvu';
import { makeApp } from '../support/apps.js';
import { bootApp, compile, routeFile } from '../support/compiler.js';

const HEAD = 'const h = () => 1; const flag = process.env.FLAG; declare const library: any;';

/** Compiles each body as a route file of one app, and gives the codes that each got. */
async function codesOf(bodies, options) {
  const files = bodies.map((body, index) => [
    `routes/r${index}.ts`,
    routeFile(`app.group('/r${index}', () => {\n${body.replaceAll('NAME', `'n${index}'`)}\n});`, HEAD),
  ]);
  const result = await compile(makeApp(Object.fromEntries(files)), options);
  const codes = bodies.map((_, index) =>
    result.diagnostics
      .filter(({ location }) => location.file === `routes/r${index}.ts`)
      .map(({ code }) => code),
  );
  return { ...result, codes };
}

/** Each declares a route with `HANDLER` in a way that leaves its path or its group unknown. */
const UNREADABLE = [
  'app.get(`/${flag}/{id}`, HANDLER);',
  "app.group(flag!, (g) => g.get('/{id}', HANDLER));",
  "for (const name of flag!.split(',')) app.get(`/${name}/{id}`, HANDLER);",
  "flag!.split(',').forEach((name) => app.get(`/${name}/{id}`, HANDLER));",
  'let n = 0; while (library.more()) { app.get(`/${n}/{id}`, HANDLER); n++; }',
  "setTimeout(() => app.get('/{id}', HANDLER));",
  "const add = (p: string) => app.get(p + '/{id}', HANDLER); add('/a'); library.each((p: string) => add(p));",
  "library.install({ setup(router: Router) { router.get('/{id}', HANDLER); } });",
  "(library.router() as Router).get('/{id}', HANDLER);",
  "let p = '/a'; library.later(() => { p = '/b'; }); app.get(p + '/{id}', HANDLER);",
  "const nest = (p: string): void => { app.get(p + '/{id}', HANDLER); if (library.more()) nest(p + '/x'); }; nest('');",
  "app[flag as 'get']('/{id}', HANDLER);",
  "const set = new Set(['/a']); set.add(flag!); for (const p of set) app.get(p + '/{id}', HANDLER);",
  "const list = ['/a']; list.splice(0, 1, flag!); for (const p of list) app.get(p + '/{id}', HANDLER);",
  "const list = ['/a']; (library as { extend(list: string[]): void }).extend(list); for (const p of list) app.get(p + '/{id}', HANDLER);",
];

test('an unreadable route gets a note, which does not fail even a strict build', async () => {
  const { ok, codes } = await codesOf(
    UNREADABLE.map((body) => body.replace('HANDLER', 'h')),
    { strict: true },
  );
  codes.forEach((found, index) => assert.match(found.join(' '), /^(HX220\d ?)+$/, UNREADABLE[index]));
  assert.equal(ok, true);
});

test('a typed closure on an unreadable route is an error, since it would get the wrong arguments', async () => {
  const { codes } = await codesOf(UNREADABLE.map((body) => body.replace('HANDLER', '(id: number) => id')));
  codes.forEach((found, index) => assert.match(found.join(' '), /HX3\d+/, UNREADABLE[index]));
});

test('a list that another file adds to is not taken for constant', async () => {
  const loop = (name) =>
    routeFile(
      `for (const path of ${name}) app.get(path + '/{id}', (id: number) => id);`,
      `import { ${name} } from '../app/paths.js'; import '../app/plugin.js';`,
    );
  const { diagnostics } = await compile(
    makeApp({
      'app/paths.ts': `export const renamed = ['/a'], member = ['/b'], kept = ['/c'];`,
      'app/plugin.ts': `import * as all from './paths.js'; import { renamed as list } from './paths.js';
        list.push('/d'); all.member.push('/e'); const kept = ['/f']; kept.push('/g');`,
      ...Object.fromEntries(['renamed', 'member', 'kept'].map((name) => [`routes/${name}.ts`, loop(name)])),
    }),
  );
  assert.deepEqual(
    diagnostics.filter(({ severity }) => severity === 'error').map(({ location }) => location.file),
    ['routes/member.ts', 'routes/renamed.ts'],
  );
});

test('one name and one path may be used in ways that exclude each other', async () => {
  const A = "app.get('/', h).name(NAME)";
  const exclusive = [
    `if (flag) ${A}; else ${A};`,
    `flag ? ${A} : ${A};`,
    `if (flag) { ${A}; return; } ${A};`,
    `switch (flag) { case 'a': case 'b': ${A}; break; case 'c': ${A}; return; default: ${A}; }`,
    `try { library.load(); ${A}; } catch { ${A}; }`,
    `if (flag) ${A}; if (!flag) ${A};`,
    `app.get(flag ? '/a' : '/b', h).name(NAME);`,
  ];
  const together = [
    `${A}; if (flag) ${A};`,
    `if (flag) { ${A}; ${A}; }`,
    `if (flag) library.log(); ${A}; ${A};`,
  ];
  const { codes } = await codesOf([...exclusive, ...together]);
  exclusive.forEach((body, index) => assert.deepEqual([...new Set(codes[index])], ['HX2201'], body));
  together.forEach((body, index) => {
    assert.deepEqual(
      codes[exclusive.length + index].filter((code) => code !== 'HX2201'),
      ['HX2101', 'HX2004'],
      body,
    );
  });
});

test('endless loops and recursion do not hang the compiler, nor hide the routes after them', async () => {
  const body = `const f = (n: number): number => f(n + 1) + f(n + 2); if (flag) f(0);
    const a = (): void => b(); const b = (): void => { if (flag) { a(); a(); } }; a();
    let s = 'x'; if (flag) for (;;) { s += s; }
    class Loop { next: Loop = new Loop(); } if (flag) new Loop();
    let list = [1]; if (flag) for (;;) list = [...list, ...list];
    app.group('/after', (g) => { if (flag) f(0); g.group('/', () => g.get('/', h)); });`;
  const { manifest } = await compile(makeApp({ 'routes/web.ts': routeFile(body, HEAD) }));
  assert.deepEqual(
    manifest.routes.map(({ path }) => path),
    ['/after'],
  );
});

test('routes behind an environment check, or on a computed path, are served as the boot declares them', async () => {
  const body = `if (process.env.HELIX_TEST_ON) app.get('/on/{id}', (id: number) => ({ id }));
    if (process.env.HELIX_TEST_OFF) app.get('/off', () => 'off');
    app.get(process.env.HELIX_TEST_ON ? '/yes/{id}' : '/no/{id}', (id: number) => ({ id }));
    app.get(\`/\${process.env.HELIX_TEST_ON}/{id}\`, (req) => req.params());`;
  const app = await bootApp(makeApp({ '.env': 'HELIX_TEST_ON=beta', 'routes/web.ts': routeFile(body) }));
  assert.equal(app.getRouter().isPrecompiled(), false);
  assert.deepEqual((await app.inject('/on/7')).json(), { id: 7 });
  assert.deepEqual((await app.inject('/yes/7')).json(), { id: 7 });
  assert.deepEqual((await app.inject('/beta/7')).json(), { id: '7' });
  assert.equal((await app.inject('/off')).status, 404);
  await app.close();
});

test.run();
