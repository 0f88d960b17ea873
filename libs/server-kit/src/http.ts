// The HTTP side alone, for a server that brings its own storage.

export {
  bindContract,
  jsonResponse,
  type Binding,
  type Handler,
  type Handlers,
  type HttpApp,
  type Reply,
} from './http/bind-contract.js';
export {
  badRequest,
  conflict,
  forbidden,
  gone,
  HttpError,
  notFound,
  notImplemented,
  tooLarge,
  unauthorized,
} from './http/http-error.js';
export { listen, type Listener } from './http/listen.js';
export { parseJsonBody, readBytes } from './http/read-body.js';
export type { HttpContext } from './http/read-request.js';
export { storableJson, storableText } from './http/storable-text.js';
export { toHttpError } from './http/to-http-error.js';
export { isWebSocketRequest } from './http/upgrade.js';
