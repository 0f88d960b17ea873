import type { ChatOrigin } from '../a2a/read-chat-origin.js';
import type { PlatformApi } from '../platform-contract.js';
import type { HubFeature } from '../routes/health.js';
import type { ToolGuard } from '../safety/tool-guard.js';
import type { FileReference } from '../wire/a2a.js';
import type { OpenEnum } from '../wire/open.js';
import type { TaskState } from '../wire/task.js';
import type { NamespaceMemory } from './memory/namespace-memory.js';

/** A file that came with a message. */
export interface Attachment {
  /** As the sender gave it. Use `path` to open the file. */
  readonly name: string;
  readonly mimeType?: string;
  readonly size?: number;
  readonly uri?: string;
  /** A `pending` file is still being fetched. An `unavailable` one will not come. */
  readonly status: 'ready' | 'pending' | 'unavailable';
  /** Where a `ready` file is on this machine. */
  readonly path?: string;
  /** Why there is no path. */
  readonly note?: string;
}

/** A message that waits for the agent. */
export interface InboxMessage {
  readonly activity_id: string;
  readonly text: string;
  readonly attachments?: readonly Attachment[];
  /** The sender, or empty when a person wrote it. */
  readonly peer_id: string;
  readonly kind: 'peer_agent' | 'canvas_user';
  readonly method: string;
  readonly created_at: string;
  /** The sender's own id for it, which a reply names. */
  readonly message_id?: string;
  /** Set on a reply: the id of the task or message that it answers. */
  readonly in_reply_to?: string;
  /** False when the sender wants no answer. */
  readonly expects_reply?: false;
  /** How often agents have forwarded this work. Absent for none. */
  readonly hops?: number;
  /** Set when the platform itself wrote it: `restart_context` or `approval_decision`. */
  readonly notice?: string;
  /** The hub's task that it opens, continues or asks about. */
  readonly task_id?: string;
  /** The conversation that it belongs to, if its sender named one. */
  readonly context_id?: string;
  /** The delegation that a reply to it names, where `task_id` and `message_id` do not tell. */
  readonly delegation_id?: string;
  /**
   * On a reply that does not complete its task. `input-required` makes the text a question.
   * `canceled` is also on a request whose task was canceled while the agent held it.
   */
  readonly task_state?: OpenEnum<TaskState>;
  /** It was written as a reply, but does not say to what. */
  readonly unmarked_reply?: true;
  /** Work on it began before and was cut off, so a part may be done already. */
  readonly repeat?: true;
  /** Who wrote it and where, if it came from a chat service. */
  readonly chat?: ChatOrigin;
  /** The workspace that it was sent to. Set when the agent has several. */
  readonly arrival_workspace_id?: string;
}

/** Which message to wait for, and how long. */
export interface InboxWait {
  timeoutMs: number;
  /** Any message will do when this is absent. */
  matches?: (message: InboxMessage) => boolean;
  /** Takes the message for this agent, and passes over those that another live one has taken. */
  claim?: boolean;
  /** Rejects the wait with the signal's reason. */
  signal?: AbortSignal;
}

/** Messages in the order that they arrived. Each stays, across restarts too, until it is popped. */
export interface Inbox {
  /** The oldest messages. */
  peek(limit: number): Promise<InboxMessage[]>;
  get(activityId: string): Promise<InboxMessage | undefined>;
  /** The oldest message that matches, at once or on arrival; undefined when the time is up. */
  wait(options: InboxWait): Promise<InboxMessage | undefined>;
  /** Removes a message for good, and says whether it was there. */
  pop(activityId: string): Promise<boolean>;
}

/** One workspace that the agent acts as. */
export interface Membership {
  readonly id: string;
  readonly platformUrl: string;
  /** Calls the platform with this workspace's own credentials. */
  readonly api: PlatformApi;
  /** Whether the platform has one of the hub's additions. */
  supports(feature: HubFeature): Promise<boolean>;
  /** Shows a task in the workspace's heartbeats, until the returned function is called. */
  startTask?(description: string): () => void;
  /** Set by the platform itself. Without it, the namespace tools go to the platform's bridge. */
  readonly memory?: NamespaceMemory;
  /** Uploads local files for a message to the user. */
  upload(paths: readonly string[], signal?: AbortSignal): Promise<FileReference[]>;
}

/** All that a tool may use. `@ligand/agent` implements it. */
export interface ToolContext {
  /** Aborted when the caller gives up on this call. */
  readonly signal?: AbortSignal;
  /** Every workspace of the agent, the primary one first. */
  readonly memberships: readonly Membership[];
  /** The workspace with this id, or the primary one for none. Throws if it is not the agent's. */
  membership(id?: string): Membership;
  /** For each peer seen so far, the workspace that it was last seen from. */
  readonly peerSources: Map<string, string>;
  /** Undefined when the agent takes its messages another way. */
  readonly inbox: Inbox | undefined;
  /** The message that the calls are made for. Without it, that is inferred from the inbox. */
  readonly handling?: InboxMessage;
  /** The agent's roles and limits. `runTool` applies them, so an adapter only passes them on. */
  readonly guard?: ToolGuard;
}
