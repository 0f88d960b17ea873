export { createClient } from './create-client.js';
export { identityHeaders } from './credentials.js';
export { ApiError, isApiError, NetworkError, type Answer } from './errors.js';
export type { ClientOptions } from './options.js';
export {
  createMemoryClient,
  type MemoryClient,
  type MemoryClientOptions,
} from './memory/create-memory-client.js';
export { MemoryPluginError } from './memory/errors.js';
export { parseMemoryTimeout } from './memory/timeout.js';
