export { createClient } from './create-client.js';
export { identityHeaders } from './credentials.js';
export { ApiError, isApiError, NetworkError, type Answer } from './errors.js';
export type { ClientOptions } from './options.js';
