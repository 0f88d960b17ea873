import type { Base } from '../../base/services.js';
import type { WorkspaceHooks } from '../workspaces/hooks.js';
import type { TemplateSource } from '../workspaces/template-source.js';

export interface LifecycleDeps extends Base<'db' | 'settings' | 'events' | 'every'> {
  readonly workspaceHooks: WorkspaceHooks;
  readonly templates: TemplateSource;
}
