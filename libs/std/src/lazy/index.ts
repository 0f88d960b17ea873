export { lazyRecord } from './lazy-record.js';
