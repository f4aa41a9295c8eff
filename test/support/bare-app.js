import { Application } from 'helix-framework';
import { send } from './http.js';

/**
 * Serves an application without the compiler while `use` runs. `declare` adds its routes.
 * `logged` holds what the application gave to `logger.error`.
 */
export async function withApp(declare, use, options = {}) {
  const app = new Application(options);
  const logged = [];
  const quiet = () => {};
  const logger = { debug: quiet, info: quiet, warn: quiet, error: (...args) => logged.push(args) };
  app.instance('logger', { ...logger, child: () => logger });
  await declare(app);
  const { port } = await app.listen({ port: 0 });
  try {
    return await use({ app, port, logged, send: (...rest) => send(port, ...rest) });
  } finally {
    await app.close();
  }
}
