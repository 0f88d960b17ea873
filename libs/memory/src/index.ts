export type { MemorySearch, MemoryStore, NewMemory, ScanPage } from './memory-store.js';
export { serveMemoryStore, type MemoryServer, type ServeOptions } from './server/serve.js';
