// Makes a checkout ready to use: builds dist/ unless it is current, and lets the apps in fixtures/ import it.
// With --install, it first installs the dependencies unless they are the ones in the lockfile.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';

const root = import.meta.dirname;
const inRoot = (...parts) => path.join(root, ...parts);
const read = (file) => (fs.existsSync(inRoot(file)) ? fs.readFileSync(inRoot(file), 'utf8') : undefined);
const remove = (file) => fs.rmSync(inRoot(file), { recursive: true, force: true });
const leadsHere = (link) => fs.existsSync(link) && fs.realpathSync(link) === fs.realpathSync(root);

/** Says what the last good build was made from. The compiler tells one build of Helix from another by it. */
const STAMP = 'dist/.stamp';
const BUILD_INFO = 'dist/.tsbuildinfo';

/** Settings that an outer npm hands down, and that would send the install elsewhere or make it refuse. */
const OUTER_SETTINGS = /^npm_config_(global|location|prefix|dry_run|package_lock|(strict_)?allow_scripts)$/i;

function run(command, args, options) {
  const { status } = spawnSync(command, args, { cwd: root, stdio: ['ignore', 2, 2], ...options });
  if (status !== 0) process.exit(status ?? 1);
}

/** The packages of the lockfile, but for those that only some platforms get. */
function lockedPackages() {
  return Object.entries(JSON.parse(read('package-lock.json')).packages)
    .filter(([folder, { optional }]) => folder !== '' && !optional)
    .map(([folder, { version }]) => ({
      locked: version,
      installed: JSON.parse(read(`${folder}/package.json`) ?? '{}').version,
    }));
}

const anyStale = () => lockedPackages().some(({ locked, installed }) => locked !== installed);
const canBuild = () => fs.existsSync(inRoot('node_modules/typescript'));

function install() {
  // npm would empty the folder behind the link, which is not this checkout's to change.
  if (fs.lstatSync(inRoot('node_modules'), { throwIfNoEntry: false })?.isSymbolicLink()) {
    console.error('node_modules differs from package-lock.json, but it is a link, so it is left as it is.');
    return;
  }
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !OUTER_SETTINGS.test(name)));
  run('npm ci --include=dev --ignore-scripts --no-audit --no-fund', [], { shell: true, env });
}

/**
 * To prepare a git URL for a global install, npm links its temporary clone into the global folder, and
 * deletes the clone afterwards. That ends in a broken command, or in an error that says nothing.
 */
function refuseDoomedInstall() {
  const { _PACOTE_NO_PREPARE_: gitUrl, npm_config_global_prefix: prefix } = process.env;
  if (!gitUrl || !prefix) return;
  const folder = path.join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules');
  if (!leadsHere(path.join(folder, 'helix-framework'))) return;
  console.error('To install Helix globally from a git URL, add --install-links to the command.');
  process.exit(1);
}

function linkFixtures() {
  const link = inRoot('fixtures/node_modules/helix-framework');
  if (leadsHere(link)) return;
  fs.mkdirSync(path.dirname(link), { recursive: true });
  fs.rmSync(link, { force: true });
  fs.symlinkSync(process.platform === 'win32' ? root : '../..', link, 'junction');
}

/** Every file and folder in a folder, as a path from the root with forward slashes. */
function entriesOf(folder) {
  if (!fs.existsSync(inRoot(folder))) return [];
  const names = fs.readdirSync(inRoot(folder), { recursive: true });
  return names.map((name) => `${folder}/${name.replaceAll(path.sep, '/')}`).sort();
}

function outputsOf(source) {
  const stem = source.replace(/^src/, 'dist').replace(/\.ts$/, '');
  return source.endsWith('.d.ts') ? [] : [`${stem}.js`, `${stem}.js.map`, `${stem}.d.ts`];
}

/** tsc leaves the output of a deleted source where it is. */
function removeLeftovers(outputs) {
  const wanted = new Set([STAMP, BUILD_INFO]);
  for (let file of outputs) for (; file !== 'dist'; file = path.posix.dirname(file)) wanted.add(file);
  for (const entry of entriesOf('dist')) if (!wanted.has(entry)) remove(entry);
}

function hashOf(files) {
  const contents = JSON.stringify(files.map((file) => [file, read(file)]));
  return createHash('sha256').update(contents).digest('hex');
}

function compile() {
  run(process.execPath, [inRoot('node_modules/typescript/bin/tsc')]);
}

function build() {
  const sources = entriesOf('src').filter((file) => /\/[^./][^/]*\.ts$/.test(file));
  const outputs = sources.flatMap(outputsOf);
  const isComplete = () => outputs.every((file) => fs.existsSync(inRoot(file)));
  const hash = hashOf([...sources, 'tsconfig.json', 'package-lock.json']);
  // The second part changes when tsc is run by hand.
  const stamp = () => `${hash} ${hashOf([BUILD_INFO])}\n`;
  removeLeftovers(outputs);
  if (read(STAMP) === stamp() && isComplete()) return;

  if (!canBuild()) install();
  remove(STAMP);
  compile();
  // An incremental build does not notice that an output has been deleted.
  if (!isComplete()) {
    remove(BUILD_INFO);
    compile();
  }
  fs.writeFileSync(inRoot(STAMP), stamp());
}

// npm also runs this in an installed copy that an app links to. Such a copy has no sources to build.
if (fs.existsSync(inRoot('src'))) {
  refuseDoomedInstall();
  if (process.argv.includes('--install') && anyStale()) install();
  linkFixtures();
  build();
}
