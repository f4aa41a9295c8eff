export type { OpenApiConfig } from '../runtime/openapi/config.js';
