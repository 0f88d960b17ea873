export type { Database, DatabaseOptions } from './database/database.js';
export { isDatabaseDown, isUniqueViolation } from './database/errors.js';
export { openDatabase } from './database/open-database.js';
export type { JobAttempt, JobHandler, Jobs, Queue, QueueOptions } from './jobs/jobs.js';
export { startJobs } from './jobs/start-jobs.js';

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
