import type { Base } from '../../base/services.js';

export type KeyValueDeps = Base<'db' | 'cluster' | 'every'>;
