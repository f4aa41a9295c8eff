// `npm run bench [topic...]`: runs each benchmark in a process of its own, one after another.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

const SUFFIX = '.bench.js';
const here = import.meta.dirname;

function fail(message) {
  console.error(message);
  process.exit(1);
}

function chooseTopics(asked) {
  const files = fs.readdirSync(here).filter((name) => name.endsWith(SUFFIX));
  const topics = files.map((name) => name.slice(0, -SUFFIX.length)).sort();
  const unknown = asked.find((topic) => !topics.includes(topic));
  if (unknown !== undefined) fail(`There is no benchmark "${unknown}". Choose from: ${topics.join(', ')}.`);
  return asked.length > 0 ? asked : topics;
}

function installPeers() {
  const { dependencies } = JSON.parse(fs.readFileSync(path.join(here, 'package.json'), 'utf8'));
  const isInstalled = (name) => fs.existsSync(path.join(here, 'node_modules', name, 'package.json'));
  if (Object.keys(dependencies).every(isInstalled)) return;
  console.log('Installing the peers to compare with...');
  const { status } = spawnSync('npm ci --no-audit --no-fund', { cwd: here, stdio: 'inherit', shell: true });
  if (status !== 0) fail('Could not install the packages of test/bench/package.json.');
}

function runs(topic) {
  return spawnSync(process.execPath, [path.join(here, topic + SUFFIX)], { stdio: 'inherit' }).status === 0;
}

const topics = chooseTopics(process.argv.slice(2));
installPeers();
console.log(
  `Node ${process.version}, ${os.availableParallelism()} cores, ${os.cpus()[0]?.model ?? os.arch()}`,
);
const failed = topics.filter((topic) => !runs(topic));
if (failed.length > 0) fail(`\nDid not finish: ${failed.join(', ')}`);
