import path from 'node:path';
import type { FullManifest, ManifestExtension } from '../manifest/manifest.js';
import { importPath, Imports, Names } from './code.js';
import { renderFrame } from './frame.js';

const FRAME_NAMES = ['root', 'createApplication', 'createApp', 'table', 'wiring', 'compiled', 'options'];
const FRAME_TYPES = ['Application', 'CompiledApp', 'CreateAppOptions'];

/** The file `app.ts`, which exports `createApp`. */
export function emitApp({ configFiles, routeFiles, providers, extensions, api }: FullManifest): string {
  const names = new Names([...FRAME_NAMES, ...FRAME_TYPES]);
  const imports = new Imports(names);
  const importDefault = (from: string, role: string): string =>
    imports.add({ from, isPackage: false, exported: 'default', name: `${baseName(from)}-${role}` });
  const data = {
    config: configFiles.map((file) => ({ key: baseName(file), local: importDefault(file, 'config') })),
    providers: providers.map((provider) => imports.add(provider)).join(', '),
    routeFiles: routeFiles.map((file) => importDefault(file, 'routes')).join(', '),
    hasApi: api !== undefined,
    extensions: extensions.map((extension) => describeExtension(extension, names)),
  };
  return renderFrame('app.ts', { ...data, imports: imports.render() });
}

/** Providers are imported by path, since a package's `exports` need not list them. */
function describeExtension(extension: ManifestExtension, names: Names): object {
  const { name, enabled, directory, providers } = extension;
  const modules = (enabled ? providers : []).map((file) => ({
    local: names.claim(name),
    specifier: importPath(`${directory}/${file}`),
  }));
  return { ...extension, modules, locals: modules.map(({ local }) => local).join(', ') };
}

function baseName(file: string): string {
  return path.posix.parse(file).name;
}
