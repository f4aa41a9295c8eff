// The process behind `inspectApp`: it boots the app, answers one question and ends.
import type { Application } from '../../runtime/application.js';
import { describeFailure } from '../failure.js';
import type { AppFacts, Inspection } from '../inspect-app.js';
import { bootApp, enterApp } from '../load-app.js';
import { exitWhenFlushed } from '../output.js';

const QUESTIONS: { [K in keyof AppFacts]: (app: Application) => AppFacts[K] | Promise<AppFacts[K]> } = {
  routes: (app) =>
    app
      .getRouter()
      .getRoutes()
      .map(({ methods, path, name, handler, middleware }) => ({ methods, path, name, handler, middleware })),
  commands: async (app) =>
    Object.entries(await app.commands()).map(([name, { description }]) => [name, description]),
};

async function inspect(root: string, question: keyof AppFacts): Promise<Inspection<unknown>> {
  await enterApp(root);
  const app = await bootApp(root);
  try {
    return { answer: await QUESTIONS[question](app) };
  } finally {
    await app.close();
  }
}

// The app gets no way to mix messages of its own with the answer.
const send = process.send?.bind(process);
delete process.send;

const [root, question] = process.argv.slice(2) as [string, keyof AppFacts];
void inspect(root, question)
  .catch((error: unknown) => ({ failure: describeFailure(error) }))
  .then((inspection) => send?.(inspection, () => void exitWhenFlushed()));
