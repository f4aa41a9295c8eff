// What generated code imports. It changes with the format of `.helix/`, so apps must not import it.
export * from './api/internal-dispatch.js';
export * from './api/internal-validation.js';
export * from './api/internal-application.js';
export * from './api/internal-json.js';
