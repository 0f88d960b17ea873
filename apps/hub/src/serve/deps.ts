import type { Outbox } from '../automation/channels/outbound/outgoing.js';
import type { BaseServices } from '../base/services.js';
import type { MemoryService } from '../memory/memories/memory-service.js';
import type { A2aServers } from '../messaging/a2a-servers/service.js';
import type { ActivityLog } from '../messaging/activity/log.js';
import type { ApprovalHooks } from '../messaging/approvals/hooks.js';
import type { LoopLimit } from '../messaging/delivery/loop-limit.js';
import type { MessageRouter } from '../messaging/delivery/message-router.js';
import type { TaskService } from '../messaging/tasks/service.js';
import type { TaskStore } from '../messaging/tasks/store.js';
import type { Vault } from '../team/secrets/vault.js';
import type { WorkspaceHooks } from '../team/workspaces/hooks.js';
import type { TemplateSource } from '../team/workspaces/template-source.js';

/** All that a running hub has. Only start-up sees the whole of it. */
export interface HubServices extends BaseServices {
  readonly vault: Vault;
  readonly workspaceHooks: WorkspaceHooks;
  readonly approvalHooks: ApprovalHooks;
  readonly templates: TemplateSource;
  readonly activity: ActivityLog;
  readonly agents: A2aServers;
  readonly router: MessageRouter;
  readonly loops: LoopLimit;
  readonly taskStore: TaskStore;
  readonly tasks: TaskService;
  readonly chatOutbox: Outbox;
  readonly memory: MemoryService;
}
