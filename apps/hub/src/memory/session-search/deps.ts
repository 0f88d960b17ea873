import type { Base } from '../../base/services.js';
import type { MemoryService } from '../memories/memory-service.js';

export interface SessionSearchDeps extends Base<'db'> {
  readonly memory: MemoryService;
}
