import type { Base } from '../../base/services.js';

export type HttpDeps = Base<'db' | 'settings' | 'metrics' | 'logger'>;
