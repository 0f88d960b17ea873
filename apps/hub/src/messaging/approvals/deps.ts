import type { Base } from '../../base/services.js';

export type ApprovalDeps = Base<'db' | 'events' | 'every'>;
