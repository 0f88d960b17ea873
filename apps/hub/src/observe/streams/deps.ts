import type { Base } from '../../base/services.js';

export type StreamDeps = Base<
  'db' | 'events' | 'bus' | 'metrics' | 'logger' | 'stopping' | 'every'
>;
