import type { Application } from '../application.js';
import { constructionSite } from '../container/container.js';
import type { Request } from '../http/request.js';
import { SetupError } from '../setup-error.js';
import { AuthorizationError } from './authorization-error.js';
import { abilityOf, findPolicy, type Policy, type PolicyMap } from './policies.js';

/**
 * A controller that can ask a policy. A plain class does as a controller too.
 *
 * @example
 * export class PostController extends Controller {
 *   async destroy(post: Post) {
 *     await this.authorize('delete', post);
 *     await post.remove();
 *   }
 * }
 */
export abstract class Controller {
  /** The policy for every `authorize` call. */
  declare protected readonly policy?: Policy;
  /** Policies by the class of the subject, for when there is no `policy`. */
  declare protected readonly policies?: PolicyMap;
  readonly #site = constructionSite();

  /** Calls `policy[ability](user, subject, ...args)`, and throws a 403 unless that gives `true`. */
  protected async authorize(ability: string, subject?: unknown, ...args: unknown[]): Promise<void> {
    const site = Controller.siteOf(this);
    const policy = findPolicy(site, this, { policy: this.policy, policies: this.policies }, subject);
    const decide = policy && abilityOf(policy, ability);
    if (!decide) {
      const reason = policy ? `${policy.constructor.name} has no method for it` : 'there is no policy';
      site.request.make('logger').warn(`${this.constructor.name} was denied "${ability}": ${reason}.`);
    }
    if ((await decide?.(site.request.user(), subject, ...args)) !== true) {
      throw new AuthorizationError(ability, subject);
    }
  }

  /** @internal The application and the request that a controller was built for. */
  static siteOf(controller: Controller): { app: Application; request: Request } {
    const { app, request } = controller.#site ?? {};
    if (app && request) return { app, request: request.exchange.request ?? request };
    throw new SetupError(
      `${controller.constructor.name} was not built for a request. Get it from req.make().`,
    );
  }
}
