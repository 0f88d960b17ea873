import { setTimeout as sleep } from 'node:timers/promises';
import { Role, type Message, type Task } from '@a2a-js/sdk';
import type { Client } from '@a2a-js/sdk/client';
import { A2AError, toJsonRpcError } from '@a2a-js/sdk/errors';
import { LigandError } from '@ligand/contracts';
import { HUB_TASK_KEY, readTaskMarks, type TaskReport } from '@ligand/contracts/internal/wire';
import { HttpError, isDatabaseDown, storableText } from '@ligand/server-kit';
import type { Dispatcher } from 'undici';
import { inlineFiles } from '../chat-files/inline.js';
import type { CallOutcome } from '../delivery/call-agent.js';
import type { Push } from '../delivery/deps.js';
import type { StoredMessage } from '../delivery/message-row.js';
import { clientFor, explainFailure } from './client.js';
import type { A2aServerDeps } from './deps.js';
import type { Access } from './endpoint.js';
import { pauseAfter } from './pace.js';
import { toSdkParts } from './parts.js';
import { isMessage, reportOf } from './read-answer.js';
import { findRemoteTask, noteTaken, remoteContextOf } from './store.js';

/** How long a sender that waits on its call is kept there. MCP hosts give up after 60 s. */
const LONGEST_WAIT_MS = 45_000;
/** A call that is cut short gets this long, as its answer names the task to follow or cancel. */
const GRACE_MS = 2000;

/** These mean something only on this hub, and would mislead another. */
const OWN_MARKS = new Set([
  HUB_TASK_KEY,
  'delegation_id',
  'parent_task_id',
  'in_reply_to',
  'expects_reply',
]);

/** Sends a message in the server's version, and gives what a push agent would have answered. */
export async function sendToServer(
  hub: A2aServerDeps,
  dispatcher: Dispatcher,
  access: Access,
  message: StoredMessage,
  { signal, senderWaits }: Push,
): Promise<{ outcome: CallOutcome; isOpen: boolean }> {
  const answered = (body: object, status = 200): CallOutcome => {
    const bytes = Buffer.from(JSON.stringify({ jsonrpc: '2.0', id: message.envelope.id, ...body }));
    return { kind: 'answered', status, bytes };
  };
  if (!message.envelope.params?.message) {
    const error = { code: -32601, message: `Call its other methods at /a2a/${message.target.id}.` };
    return { outcome: answered({ error }), isOpen: false };
  }
  try {
    const client = await clientFor(dispatcher, access);
    let answer = await handOver(hub, client, message, withGrace(signal));
    if (senderWaits && !isMessage(answer)) answer = await awaitEnd(client, answer, signal);
    const report = reportOf(answer);
    const result = asResult(message, report, isMessage(answer));
    return { outcome: answered({ result }), isOpen: report.state === 'working' };
  } catch (error) {
    if (isDatabaseDown(error)) throw error;
    const reason = explainFailure(error, access.credential);
    let outcome: CallOutcome;
    if (signal.aborted) outcome = { kind: 'busy', reason: 'The agent did not answer in time.' };
    else if (error instanceof HttpError) outcome = answered({ error: reason }, error.status);
    else if (error instanceof LigandError) outcome = { kind: 'unreachable', error };
    else if (error instanceof A2AError)
      outcome = answered({ error: { code: toJsonRpcError(error).code, message: reason } });
    else if (error instanceof TypeError && error.cause)
      outcome = { kind: 'busy', reason: 'The agent closed the connection without an answer.' };
    else outcome = { kind: 'garbled', status: 200, reason: `The A2A call failed: ${reason}` };
    return { outcome, isOpen: false };
  }
}

/** Gives the server a message, unless it took it on an earlier try. */
async function handOver(
  { db }: A2aServerDeps,
  client: Client,
  { envelope, rowId, taskId, target }: StoredMessage,
  signal: AbortSignal,
): Promise<Message | Task> {
  const known = taskId ? await findRemoteTask(db, taskId) : undefined;
  const remoteId = known?.remote_id ?? '';
  let answer: Message | Task | undefined;
  if (remoteId) {
    const task = await client.getTask({ id: remoteId, tenant: '' }, { signal });
    const hasIt =
      known?.activity_id === rowId || task.history.some(({ messageId }) => messageId === rowId);
    if (hasIt) answer = task;
  }
  const { parts, metadata } = envelope.params?.message ?? {};
  const passedOn = Object.entries(metadata ?? {}).filter(([key]) => !OWN_MARKS.has(key));
  const message: Message = {
    messageId: rowId,
    role: Role.ROLE_USER,
    taskId: remoteId,
    contextId: known?.remote_context_id ?? (taskId && (await remoteContextOf(db, taskId))) ?? '',
    parts: toSdkParts(await inlineFiles(db, target.id, parts)),
    metadata: passedOn.length > 0 ? Object.fromEntries(passedOn) : undefined,
    extensions: [],
    referenceTaskIds: [],
  };
  const configuration = {
    acceptedOutputModes: [],
    taskPushNotificationConfig: undefined,
    // An early answer to a continued task could still show the question that this answers.
    returnImmediately: !remoteId,
  };
  const request = {
    tenant: '',
    message,
    configuration,
    metadata: envelope.params?.metadata ?? undefined,
  };
  answer ??= await client.sendMessage(request, { signal });
  if (taskId) {
    await noteTaken(db, taskId, {
      activity_id: rowId,
      remote_id: isMessage(answer) ? null : storableText(answer.id),
      remote_context_id: storableText(answer.contextId) || null,
    });
  }
  return answer;
}

/** The server has the task, so no failure here fails it: the follower carries on. */
async function awaitEnd(client: Client, first: Task, interruption: AbortSignal): Promise<Task> {
  const signal = AbortSignal.any([interruption, AbortSignal.timeout(LONGEST_WAIT_MS)]);
  const startedAt = Date.now();
  let task = first;
  try {
    while (reportOf(task).state === 'working') {
      await sleep(pauseAfter(Date.now() - startedAt), undefined, { signal });
      task = await client.getTask({ id: task.id, tenant: '' }, { signal });
    }
  } catch {
    // As it last stood.
  }
  return task;
}

function withGrace(signal: AbortSignal): AbortSignal {
  const late = new AbortController();
  const begin = (): void => void setTimeout(() => late.abort(), GRACE_MS).unref();
  if (signal.aborted) late.abort();
  else signal.addEventListener('abort', begin, { once: true });
  return late.signal;
}

/** In the form of 0.3 and under the hub's ids, with which the sender can continue it. */
function asResult(sent: StoredMessage, { state, parts }: TaskReport, wasMessage: boolean): object {
  const id = sent.taskId ?? sent.rowId;
  const contextId = readTaskMarks(sent.envelope).contextId ?? id;
  const message = {
    kind: 'message',
    role: 'agent',
    messageId: `reply-${sent.rowId}`,
    contextId,
    parts,
  };
  if (wasMessage) return message;
  const task = { kind: 'task', id, contextId };
  return state === 'completed'
    ? { ...task, status: { state }, artifacts: [{ artifactId: 'answer', parts }] }
    : { ...task, status: { state, ...(parts.length > 0 && { message }) } };
}
