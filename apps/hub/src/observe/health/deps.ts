import type { Base } from '../../base/services.js';

export type HealthDeps = Base<'checkDatabase' | 'metrics' | 'lastTicks'>;
