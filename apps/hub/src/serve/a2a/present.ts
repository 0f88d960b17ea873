import {
  Role,
  type TaskState,
  taskStateFromJSON,
  type Artifact,
  type Message,
  type Task as SdkTask,
  type TaskStatus,
} from '@a2a-js/sdk';
import type { A2aPart, Task, TaskDetail, TaskState as HubState } from '@ligand/contracts';
import { taskStates, textParts } from '@ligand/contracts/internal/wire';
import { toSdkParts } from '../../messaging/a2a-servers/parts.js';

/** Said of a task that has no status text of its own. */
const WAITS: Partial<Record<string, string>> = {
  offline_agent: 'The agent is offline. The task waits for it.',
  paused_agent: 'The agent is paused. The task waits for it.',
};

const sdkState = (state: string): TaskState =>
  taskStateFromJSON(`TASK_STATE_${state.toUpperCase().replace('-', '_')}`);

/** Undefined for a state that no task on the hub has. */
export const hubState = (state: TaskState): HubState | undefined =>
  taskStates.find((known) => sdkState(known) === state);

function messageOf(task: Task, role: Role, messageId: string, parts?: A2aPart[]): Message {
  const ids = { messageId, taskId: task.id, contextId: task.context_id };
  const rest = { metadata: undefined, extensions: [], referenceTaskIds: [] };
  return { ...ids, role, parts: toSdkParts(parts), ...rest };
}

export function statusOf(task: Task): TaskStatus {
  const text = task.status_text || WAITS[task.waiting_for ?? ''];
  const id = `${task.id}-${task.version}`;
  return {
    state: sdkState(task.state),
    message: text ? messageOf(task, Role.ROLE_AGENT, id, textParts(text)) : undefined,
    timestamp: new Date(task.updated_at).toISOString(),
  };
}

export function artifactsOf({ answer }: Pick<TaskDetail, 'answer'>): Artifact[] {
  const parts = toSdkParts(answer);
  const unnamed = { name: '', description: '', metadata: undefined, extensions: [] };
  return parts.length > 0 ? [{ artifactId: 'answer', parts, ...unnamed }] : [];
}

/** Its history is its request. */
export function toSdkTask(task: TaskDetail, historyLength: number | undefined): SdkTask {
  const request = historyLength === 0 ? null : task.message;
  return {
    id: task.id,
    contextId: task.context_id,
    status: statusOf(task),
    artifacts: artifactsOf(task),
    history: request
      ? [messageOf(task, Role.ROLE_USER, request.messageId ?? task.id, request.parts)]
      : [],
    metadata: undefined,
  };
}
