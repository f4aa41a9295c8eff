// The process behind `inspectApp`: it boots the app, answers one question and ends.
import type { Application } from '../../runtime/application.js';
import type { AppFacts } from '../inspect-app.js';
import { bootApp, enterApp } from '../load-app.js';
import { answer } from './answer.js';

const QUESTIONS: { [K in keyof AppFacts]: (app: Application) => AppFacts[K] | Promise<AppFacts[K]> } = {
  routes: (app) =>
    app
      .getRouter()
      .getRoutes()
      .map(({ methods, path, name, handler, middleware }) => ({ methods, path, name, handler, middleware })),
  commands: async (app) =>
    Object.entries(await app.commands()).map(([name, { description }]) => [name, description]),
};

async function inspect(root: string, question: keyof AppFacts): Promise<unknown> {
  await enterApp(root);
  const app = await bootApp(root);
  try {
    return await QUESTIONS[question](app);
  } finally {
    await app.close();
  }
}

const [root, question] = process.argv.slice(2) as [string, keyof AppFacts];
answer(() => inspect(root, question));
