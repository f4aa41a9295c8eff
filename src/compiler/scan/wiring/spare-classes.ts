import type { DeclaredClass, DeclaredParameter } from './declared.js';
import type { Inventory } from './inventory.js';
import type { DeclaredFile } from './read-file.js';

const DATA_FOLDER = /^app\/(?:dtos?|entities|errors|events|exceptions|models)\//i;

/** Tells a repository that takes the database from an event that takes a model, though both could be built. */
function isService(inventory: Inventory, { meaning }: DeclaredParameter): boolean {
  const key = inventory.keyFor(meaning);
  if (key === undefined) return ['request', 'response', 'application'].includes(meaning.kind);
  if (typeof key === 'string' || inventory.isBound(key)) return true;
  const declared = inventory.classes.get(key.id);
  if (!declared) return false;
  return !DATA_FOLDER.test(declared.source.file) || declared.parameters.length > 0;
}

/**
 * The classes that may be asked for although no handler or registration needs them built: by the app's own
 * `make`, by a test's, or in place of a binding that is made only under some condition.
 */
export function spareClasses(inventory: Inventory, files: readonly DeclaredFile[]): DeclaredClass[] {
  const made = new Set(files.flatMap((file) => file.made.map(({ id }) => id)));
  const isWanted = ({ class: ref, source, role, parameters }: DeclaredClass): boolean => {
    if (made.has(ref.id)) return true;
    const isCandidate = inventory.isBound(ref) || (source.file.startsWith('app/') && role !== 'provider');
    return isCandidate && parameters.some((parameter) => isService(inventory, parameter));
  };
  return [...inventory.classes.values()].filter(isWanted);
}
