import type { Base } from '../../base/services.js';
import type { ActivityLog } from '../activity/log.js';
import type { TaskStore } from '../tasks/store.js';
import type { CallOutcome } from './call-agent.js';
import type { Envelope } from './envelope.js';
import type { LoopLimit } from './loop-limit.js';
import type { StoredMessage } from './message-row.js';

/** One try at a push. */
export interface Push {
  readonly signal: AbortSignal;
  /** Whether the sender waits on its own call for the answer. */
  readonly senderWaits: boolean;
  /** Posts a request to the agent as it is. */
  readonly post: (envelope: Envelope) => Promise<CallOutcome>;
}

/** Calls an agent in the way that it understands, and sees to a task that the answer leaves open. */
export interface AgentCaller {
  call(message: StoredMessage, push: Push): Promise<CallOutcome>;
}

export interface DeliveryDeps extends Base<
  'db' | 'events' | 'cluster' | 'jobs' | 'urlGuard' | 'stopping' | 'every'
> {
  readonly activity: ActivityLog;
  readonly taskStore: TaskStore;
  readonly agents: AgentCaller;
  readonly loops: LoopLimit;
}
