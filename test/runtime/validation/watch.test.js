import assert from 'node:assert/strict';
import { test } from 'uvu';
import { until } from '../../support/apps.js';
import { routeFile, watchApp } from '../../support/watched-app.js';

const IMPORTS = "import type { Body } from 'helix-framework';\nimport type { Post } from '../app/post.js';";

test('under --watch, editing only a type or a tag changes what is accepted', async () => {
  const app = await watchApp({
    'routes/api.ts': routeFile("app.post('/', (post: Body<Post>) => post);", IMPORTS),
    'app/post.ts': "import type { Title } from './title.js';\nexport interface Post { title: Title }",
    'app/title.ts': 'export type Title = number;',
  });
  const statusFor = async (title) => (await app.send('POST', '/', { json: { title } })).status;
  try {
    assert.equal(await statusFor('ab'), 422);
    app.write({ 'app/title.ts': 'export type Title = string;' });
    await until(async () => (await statusFor('ab')) === 200);
    app.write({ 'app/title.ts': '/** @minLength 3 */\nexport type Title = string;' });
    await until(async () => (await statusFor('ab')) === 422);
    assert.equal(await statusFor('abc'), 200);
  } finally {
    await app.kill();
  }
});

test.run();
