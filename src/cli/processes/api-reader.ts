// The process behind `readApi`: it imports the app's settings and form requests, answers and ends.
import { pathToFileURL } from 'node:url';
import { loadApi, type CompiledApi } from '../../runtime/openapi/load-api.js';
import { enterApp } from '../load-app.js';
import { answer } from './answer.js';

const [root, file] = process.argv.slice(2) as [string, string];

answer(async () => {
  await enterApp(root);
  const { api, config } = (await import(pathToFileURL(file).href)) as { api: CompiledApi; config?: unknown };
  return loadApi(api, config, (message) => console.error(`warning: ${message}`));
});
