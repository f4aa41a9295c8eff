import type { ManifestExtension } from '../compiler/manifest/manifest.js';
import { currentManifest } from './app-cache.js';

export async function installedExtensions(root: string): Promise<readonly ManifestExtension[]> {
  return (await currentManifest(root)).extensions;
}
