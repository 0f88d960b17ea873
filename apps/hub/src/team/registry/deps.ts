import type { Base } from '../../base/services.js';

export type RegistryDeps = Base<'db' | 'events' | 'urlGuard'>;
