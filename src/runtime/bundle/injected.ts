// `helix build` makes these names visible in every file that it bundles, CommonJS included.
export { helixMetaOf as __helixMetaOf } from './place.js';
