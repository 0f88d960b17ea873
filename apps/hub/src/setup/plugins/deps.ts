import type { Base } from '../../base/services.js';

export type PluginDeps = Base<'db' | 'settings' | 'stopping'>;
