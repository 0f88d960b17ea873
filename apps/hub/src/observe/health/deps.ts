import type { Base } from '../../base/services.js';

export type HealthDeps = Base<'db' | 'cluster' | 'metrics' | 'lastTicks'>;
