export { Config } from '../runtime/config/config.js';
export { env } from '../runtime/config/env.js';
export type { BodyStream } from '../runtime/http/body/body-stream.js';
export { Request, type AuthUser } from '../runtime/http/request.js';
export type { UploadedFiles } from '../runtime/http/request/request-input.js';
export { Uri } from '../runtime/http/request/uri.js';
export type { HttpConfig } from '../runtime/http/settings.js';
export { UPLOAD_ERR_OK, UploadedFile } from '../runtime/http/uploads/uploaded-file.js';
export type { InjectedResponse, InjectOptions } from '../runtime/testing/inject.js';
