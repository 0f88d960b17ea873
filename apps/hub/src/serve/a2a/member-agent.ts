import { createHash } from 'node:crypto';
import {
  TaskState,
  type AgentCard,
  type CancelTaskRequest,
  type GetTaskRequest,
  type ListTasksRequest,
  type ListTasksResponse,
  type SendMessageRequest,
  type StreamResponse,
  type SubscribeToTaskRequest,
  type Task,
} from '@a2a-js/sdk';
import {
  PushNotificationNotSupportedError,
  RequestMalformedError,
  TaskNotCancelableError,
  TaskNotFoundError,
  UnsupportedOperationError,
} from '@a2a-js/sdk/errors';
import type { A2ARequestHandler } from '@a2a-js/sdk/server';
import type { TaskDetail } from '@ligand/contracts';
import { a2aMessage, readableText } from '@ligand/contracts/internal/wire';
import { describeIssues, uuid } from '@ligand/contracts/routing';
import { toStoredParts } from '../../messaging/a2a-servers/parts.js';
import { inlineFiles } from '../../messaging/chat-files/inline.js';
import { willingTarget } from '../../messaging/delivery/target.js';
import { countTasks } from '../../messaging/tasks/read.js';
import { hasEnded, isSendersTurn } from '../../messaging/tasks/states.js';
import type { WorkspaceRow } from '../../team/workspaces/store.js';
import { cardOf } from './card.js';
import type { StandardA2aDeps } from './deps.js';
import { artifactsOf, hubState, statusOf, toSdkTask } from './present.js';

/** Node's `fetch` gives up after 300 s, and the caller would never learn the task's id. */
const LONGEST_SEND_MS = 280_000;
const WATCH_MS = 60_000;
const USUAL_PAGE = 50;
const LARGEST_PAGE = 100;

/** With one of these the hub would not take a message for a new task. */
const REPLY_MARKS = new Set([
  'in_reply_to',
  'expects_reply',
  'delegation_id',
  'task_state',
  'notice',
]);

/** One call to one member. */
export interface MemberCall {
  readonly hub: StandardA2aDeps;
  readonly member: WorkspaceRow;
  readonly address: string;
  /** Null for the admin, who speaks as the user and sees every task. */
  readonly senderId: string | null;
  readonly signal: AbortSignal;
}

const noPushes = (): Promise<never> => Promise.reject(new PushNotificationNotSupportedError());

/** A member as the SDK's server sees an agent. Every method reads the hub's task record. */
export class MemberAgent implements A2ARequestHandler {
  createTaskPushNotificationConfig: () => Promise<never> = noPushes;
  getTaskPushNotificationConfig: () => Promise<never> = noPushes;
  listTaskPushNotificationConfigs: () => Promise<never> = noPushes;
  deleteTaskPushNotificationConfig: () => Promise<never> = noPushes;

  constructor(private readonly call: MemberCall) {}

  getAgentCard(): Promise<AgentCard> {
    return Promise.resolve(cardOf(this.call.address, this.call.member));
  }

  getAuthenticatedExtendedAgentCard(): Promise<AgentCard> {
    return this.getAgentCard();
  }

  async sendMessage(request: SendMessageRequest): Promise<Task> {
    const { hub, signal } = this.call;
    const { returnImmediately, historyLength } = request.configuration ?? {};
    const opened = await this.open(request);
    const watch = { timeoutMs: LONGEST_SEND_MS, signal };
    const task = returnImmediately ? opened : await hub.tasks.watch(opened.id, watch);
    return toSdkTask(await this.withFiles(task ?? opened), historyLength);
  }

  async *sendMessageStream(request: SendMessageRequest): AsyncGenerator<StreamResponse, void> {
    const task = await this.open(request);
    const value = toSdkTask(await this.withFiles(task), request.configuration?.historyLength);
    yield { payload: { $case: 'task', value } };
    if (!isSendersTurn(task.state)) yield* this.changesOf(task);
  }

  async *resubscribe({ id }: SubscribeToTaskRequest): AsyncGenerator<StreamResponse, void> {
    const task = await this.find(id);
    if (hasEnded(task.state))
      throw new UnsupportedOperationError(`The task is ${task.state}. Get it to read its end.`);
    yield { payload: { $case: 'task', value: toSdkTask(task, undefined) } };
    yield* this.changesOf(task);
  }

  async getTask({ id, historyLength }: GetTaskRequest): Promise<Task> {
    return toSdkTask(await this.withFiles(await this.find(id)), historyLength);
  }

  async cancelTask({ id }: CancelTaskRequest): Promise<Task> {
    const found = await this.find(id);
    if (!hasEnded(found.state)) await this.call.hub.tasks.cancel(found.id);
    const task = await this.find(id);
    if (task.state !== 'canceled') throw new TaskNotCancelableError(`The task is ${task.state}.`);
    return toSdkTask(task, undefined);
  }

  async listTasks(request: ListTasksRequest): Promise<ListTasksResponse> {
    const { hub, member, senderId } = this.call;
    const { pageSize = USUAL_PAGE, pageToken, status, statusTimestampAfter } = request;
    if (!Number.isInteger(pageSize) || pageSize < 1 || pageSize > LARGEST_PAGE)
      throw new RequestMalformedError(`pageSize must be from 1 to ${LARGEST_PAGE}.`);
    if (pageToken && !uuid.safeParse(pageToken).success)
      throw new RequestMalformedError('pageToken is not one that the hub gave.');
    if (statusTimestampAfter && !(Date.parse(statusTimestampAfter) >= 0))
      throw new RequestMalformedError('statusTimestampAfter is not a time.');
    if (status === TaskState.UNRECOGNIZED)
      throw new RequestMalformedError('status is not a state.');
    const state = hubState(status);
    if (!state && status !== TaskState.TASK_STATE_UNSPECIFIED)
      return { tasks: [], nextPageToken: '', pageSize, totalSize: 0 };

    const parties = { targetId: member.id, senderId: senderId ?? undefined };
    const filter = {
      ...parties,
      contextId: request.contextId,
      state,
      updatedAfter: statusTimestampAfter,
    };
    const found = await hub.tasks.list({ ...filter, beforeId: pageToken, limit: pageSize + 1 });
    const page = found.slice(0, pageSize);
    const details = await Promise.all(page.map(({ id }) => hub.tasks.get(id)));
    return {
      tasks: details.flatMap((task) => (task ? toSdkTask(task, request.historyLength) : [])),
      nextPageToken: (found.length > pageSize && page.at(-1)?.id) || '',
      pageSize,
      totalSize: await countTasks(hub.db, filter),
    };
  }

  private async open({ message: given, configuration }: SendMessageRequest): Promise<TaskDetail> {
    const { hub, member, senderId } = this.call;
    if (configuration?.taskPushNotificationConfig) throw new PushNotificationNotSupportedError();
    if (!given?.messageId) throw new RequestMalformedError('message.messageId is required.');
    const continued = given.taskId ? await this.find(given.taskId) : undefined;
    if (continued && given.contextId && given.contextId !== continued.context_id)
      throw new RequestMalformedError('contextId is not that of the task.');
    const metadata = Object.entries(given.metadata ?? {}).filter(([key]) => !REPLY_MARKS.has(key));
    const { data: message, error } = a2aMessage.safeParse({
      kind: 'message',
      role: 'user',
      messageId: given.messageId,
      // Not random, or a repeat would look like another message.
      contextId: continued?.context_id ?? (given.contextId || digestOf(senderId, given.messageId)),
      ...(continued && { taskId: continued.id }),
      parts: toStoredParts(given.parts),
      ...(metadata.length > 0 && { metadata: Object.fromEntries(metadata) }),
    });
    if (error)
      throw new RequestMalformedError(`The message is not valid: ${describeIssues(error)}.`);
    if (!readableText(message.parts).trim())
      throw new RequestMalformedError('The message is empty.');
    return hub.tasks.open({ target: await willingTarget(hub.db, member.id), senderId, message });
  }

  /** Another sender's task, or another member's, is not found. */
  private async find(id: string): Promise<TaskDetail> {
    const { hub, member, senderId } = this.call;
    const checked = uuid.safeParse(id).data;
    const task = checked && (await hub.tasks.get(checked));
    if (task && task.target_id === member.id && (!senderId || task.sender_id === senderId))
      return task;
    throw new TaskNotFoundError('No task that you gave this agent has that id.');
  }

  private async withFiles(task: TaskDetail): Promise<TaskDetail> {
    return { ...task, answer: await inlineFiles(this.call.hub.db, task.target_id, task.answer) };
  }

  /** Until the task ends or asks a question. */
  private async *changesOf(first: TaskDetail): AsyncGenerator<StreamResponse, void> {
    const { hub, signal } = this.call;
    const ids = { taskId: first.id, contextId: first.context_id, metadata: undefined };
    for (let afterVersion = first.version; !signal.aborted;) {
      const task = await hub.tasks.watch(first.id, { afterVersion, timeoutMs: WATCH_MS, signal });
      if (!task) throw new TaskNotFoundError('The task was deleted.');
      if (task.version === afterVersion) continue;
      afterVersion = task.version;
      for (const artifact of artifactsOf(await this.withFiles(task))) {
        const value = { ...ids, artifact, append: false, lastChunk: true };
        yield { payload: { $case: 'artifactUpdate', value } };
      }
      yield { payload: { $case: 'statusUpdate', value: { ...ids, status: statusOf(task) } } };
      if (isSendersTurn(task.state)) return;
    }
  }
}

const digestOf = (...parts: unknown[]): string =>
  createHash('sha256').update(JSON.stringify(parts)).digest('hex').slice(0, 32);
