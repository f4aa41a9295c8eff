import type { WiringManifest } from '../../manifest/wiring.js';
import { groupBy } from '../../manifest/group-by.js';
import type { ClassUse, DeclaredClass } from './declared.js';
import type { Inventory } from './inventory.js';

/** The folders above a class, less the one that says what it is: `app/policies/admin/` gives `app/admin/`. */
function areaOf({ source }: DeclaredClass): string {
  const folders = source.file.split('/').slice(0, -1);
  return folders.map((folder) => (/^(?:controllers|policies)$/i.test(folder) ? '' : `${folder}/`)).join('');
}

/** The policy whose folder mirrors the controller's, or the nearest above that. A tie pairs nothing. */
function nearest(controller: DeclaredClass, policies: readonly DeclaredClass[]): DeclaredClass | undefined {
  if (policies.length === 1) return policies[0];
  const [best, next] = policies
    .filter((policy) => areaOf(controller).startsWith(areaOf(policy)))
    .sort((a, b) => areaOf(b).length - areaOf(a).length);
  return best && next && areaOf(best) === areaOf(next) ? undefined : best;
}

/** Pairs `UserController` with `UserPolicy`. */
export function pairPolicies(classes: readonly DeclaredClass[]): WiringManifest['policies'] {
  const importable = classes.filter((declared) => declared.class.export);
  const byName = groupBy(
    importable.filter((declared) => !declared.class.isAbstract),
    (declared) => declared.class.name,
  );
  return importable.flatMap((controller) => {
    if (controller.role !== 'controller') return [];
    const name = `${controller.class.name.replace(/Controller$/, '')}Policy`;
    const policy = nearest(controller, byName.get(name) ?? []);
    return policy ? [{ controller: controller.class, policy: policy.class }] : [];
  });
}

/** The policies of the controllers that have routes, and of the classes that those extend. */
export function policiesInUse(
  { classes }: Inventory,
  pairs: WiringManifest['policies'],
  routed: ReadonlySet<string>,
): ClassUse[] {
  const bases = [...routed].flatMap((id) => classes.get(id)?.contracts ?? []);
  const asking = new Set([...routed, ...bases.map(({ id }) => id)]);
  return pairs.flatMap(
    ({ controller, policy }) => (asking.has(controller.id) && classes.get(policy.id)) || [],
  );
}
