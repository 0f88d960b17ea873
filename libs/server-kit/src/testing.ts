export { borrowStore, type BorrowedStore } from './database/borrowed-store.js';
export type { Preparation } from './database/embedded/cluster-cache.js';
export { temporaryStore, type TemporaryStore } from './database/temporary-store.js';
