export { temporaryStore, type TemporaryStore } from './database/temporary-store.js';
