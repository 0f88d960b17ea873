import type { Base } from '../../base/services.js';
import type { MemoryService } from '../../memory/memories/memory-service.js';
import type { Vault } from '../../team/secrets/vault.js';

export interface OrgDeps extends Base<
  'db' | 'settings' | 'events' | 'bus' | 'stopping' | 'every' | 'logger'
> {
  readonly vault: Vault;
  readonly memory: MemoryService;
}
