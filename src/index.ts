export * from './api/application.js';
export * from './api/routing.js';
export * from './api/request.js';
export * from './api/response.js';
export * from './api/validation.js';
export * from './api/controllers.js';
export * from './api/json.js';
export * from './api/openapi.js';
