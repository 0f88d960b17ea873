import type { Base } from '../../base/services.js';
import type { Vault } from './vault.js';

export interface SecretDeps extends Base<'db'> {
  readonly vault: Vault;
}
