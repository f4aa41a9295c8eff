// Makes a checkout ready to use: builds dist/ and lets the apps in fixtures/ import it.
// With --install, it first installs the dependencies if any is missing.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

const root = import.meta.dirname;
const inRoot = (...parts) => path.join(root, ...parts);

function run(command, args, options) {
  const { status } = spawnSync(command, args, { cwd: root, stdio: ['ignore', 2, 2], ...options });
  if (status !== 0) process.exit(status ?? 1);
}

function installMissing() {
  const { dependencies, devDependencies } = JSON.parse(fs.readFileSync(inRoot('package.json'), 'utf8'));
  const names = Object.keys({ ...dependencies, ...devDependencies });
  if (names.every((name) => fs.existsSync(inRoot('node_modules', name)))) return;
  run('npm', ['ci', '--include=dev', '--ignore-scripts'], { shell: process.platform === 'win32' });
}

function linkFixtures() {
  const link = inRoot('fixtures/node_modules/helix-framework');
  if (fs.existsSync(link) && fs.realpathSync(link) === fs.realpathSync(root)) return;
  fs.mkdirSync(path.dirname(link), { recursive: true });
  fs.rmSync(link, { force: true });
  fs.symlinkSync(process.platform === 'win32' ? root : '../..', link, 'junction');
}

// npm also runs this in an installed copy that an app links to. Such a copy has no sources to build.
if (fs.existsSync(inRoot('src'))) {
  if (process.argv.includes('--install')) installMissing();
  linkFixtures();
  run(process.execPath, [inRoot('node_modules/typescript/bin/tsc')]);
}
