import type { Base } from '../../base/services.js';
import type { MemoryService } from '../../memory/memories/memory-service.js';

export interface BridgeDeps extends Base<'db' | 'settings' | 'logger' | 'stopping'> {
  readonly memory: MemoryService;
}
