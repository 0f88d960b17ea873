import type { Base } from '../../base/services.js';

export type BudgetDeps = Base<'db' | 'events' | 'every' | 'settings'>;
