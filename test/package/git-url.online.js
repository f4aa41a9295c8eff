import assert from 'node:assert/strict';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { test } from 'uvu';
import { freshClone, installGlobally, installLocally, tryNewApp } from './installing.js';

const repository = await freshClone(fs.mkdtempSync(path.join(os.tmpdir(), 'helix-')));
const url = `git+file://${repository}`;

test('a git URL, installed in a project, makes an app that works', async () =>
  tryNewApp(path.join(await installLocally(url), 'node_modules/.bin/helix')));

test('a git URL, installed globally, makes an app that works', async () =>
  tryNewApp(await installGlobally('--install-links', url)));

test('a global install without --install-links, which npm cannot do, says to add it', () =>
  assert.rejects(installGlobally(url), /add --install-links/));

test.run();
