import type { Base } from '../../base/services.js';

export type EventLogDeps = Base<'db' | 'events' | 'cluster' | 'every'>;
