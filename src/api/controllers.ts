export { AuthorizationError } from '../runtime/controllers/authorization-error.js';
export { BaseController } from '../runtime/controllers/base-controller.js';
export { Controller } from '../runtime/controllers/controller.js';
export type { Policy, PolicyMap } from '../runtime/controllers/policies.js';
export { toMany, toOne, type Loaded, type Relation } from '../runtime/relations/relation.js';
export { RelationshipLoader } from '../runtime/relations/relationship-loader.js';
export { ModelNotFoundError } from '../runtime/dispatch/model-not-found-error.js';
