// A process of `serve --watch`. It loads the runtime at once, and `.env` and the app only when told to boot.
import { obeySupervisor } from '../../dev/child/obey-supervisor.js';
import { describeFailure } from '../failure.js';
import { bootApp, enterApp, importAsApp, importRuntime } from '../load-app.js';
import { exitWhenFlushed, useStreams } from '../output.js';

const [root] = process.argv.slice(2) as [string];

useStreams();
obeySupervisor({
  prepare: () => Promise.all([importRuntime(root), importAsApp(root, 'helix-framework')]),
  boot: () => enterApp(root).then(() => bootApp(root)),
  describe: describeFailure,
  exit: exitWhenFlushed,
});
