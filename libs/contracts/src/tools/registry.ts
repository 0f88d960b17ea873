import { cancelTask } from './a2a/cancel-task.js';
import { chatHistory } from './a2a/chat-history.js';
import { checkTaskStatus } from './a2a/check-task-status.js';
import { delegateTask } from './a2a/delegate-task.js';
import { delegateTaskAsync } from './a2a/delegate-task-async.js';
import { getWorkspaceInfo } from './a2a/get-workspace-info.js';
import { inboxPeek } from './a2a/inbox-peek.js';
import { inboxPop } from './a2a/inbox-pop.js';
import { listPeers } from './a2a/list-peers.js';
import { replyToMessage } from './a2a/reply-to-message.js';
import { requestApproval } from './a2a/request-approval.js';
import { sendMessageToUser } from './a2a/send-message-to-user.js';
import { waitForMessage } from './a2a/wait-for-message.js';
import { readMore } from './budget/read-more.js';
import type { ToolSpec } from './define-tool.js';
import { commitMemory } from './memory/commit-memory.js';
import { commitMemoryV2 } from './memory/commit-memory-v2.js';
import { commitSummary } from './memory/commit-summary.js';
import { forgetMemory } from './memory/forget-memory.js';
import { listReadableNamespaces, listWritableNamespaces } from './memory/list-namespaces.js';
import { recallMemory } from './memory/recall-memory.js';
import { searchMemory } from './memory/search-memory.js';

/** Every agent tool, in the order that lists and prompts show them. */
export const toolRegistry: readonly ToolSpec[] = Object.freeze([
  delegateTask,
  delegateTaskAsync,
  checkTaskStatus,
  cancelTask,
  listPeers,
  getWorkspaceInfo,
  sendMessageToUser,
  waitForMessage,
  inboxPeek,
  inboxPop,
  replyToMessage,
  chatHistory,
  requestApproval,
  readMore,
  commitMemory,
  recallMemory,
  commitMemoryV2,
  searchMemory,
  commitSummary,
  listWritableNamespaces,
  listReadableNamespaces,
  forgetMemory,
]);
