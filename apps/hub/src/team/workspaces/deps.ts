import type { Base } from '../../base/services.js';
import type { Vault } from '../secrets/vault.js';
import type { WorkspaceHooks } from './hooks.js';
import type { TemplateSource } from './template-source.js';

export interface WorkspaceDeps extends Base<'db' | 'events'> {
  readonly vault: Vault;
  readonly workspaceHooks: WorkspaceHooks;
  readonly templates: TemplateSource;
}
