import { a2aPart, type A2aPart } from '../wire/a2a.js';
import { taskStates, type TaskState } from '../wire/task.js';
import { asList, asText, at, parseIfText, readableText } from './read-parts.js';

/** How an agent answered a call. */
export type AgentReply =
  | { outcome: 'answered'; text: string }
  | { outcome: 'failed'; reason: string }
  /** The task is open, and any answer comes later. With a `question`, it waits for the caller. */
  | { outcome: 'queued'; question?: string };

/** What an agent says of its task. */
export interface TaskReport {
  readonly state: Exclude<TaskState, 'submitted'>;
  /** The answer, the question, the cause of a failure, or the progress. */
  readonly parts: A2aPart[];
}

/** How an answer's text says that the agent failed. */
export const FAILURE_PREFIX = 'Agent error:';

export const textParts = (text: string): A2aPart[] => (text ? [{ kind: 'text', text }] : []);

/** Reads the body of a successful A2A call. */
export function readReply(responseBody: unknown): AgentReply {
  const { state, parts } = readTaskReport(responseBody);
  const text = readableText(parts);
  if (state === 'working') return { outcome: 'queued' };
  if (state === 'input-required') return { outcome: 'queued', question: text };
  if (state === 'completed') return { outcome: 'answered', text };
  return { outcome: 'failed', reason: text || 'the agent gave up the task' };
}

/** Reads the same body as the state that it puts the task in. */
export function readTaskReport(responseBody: unknown): TaskReport {
  const response = parseIfText(responseBody);
  if (isPlatformReceipt(response)) return { state: 'working', parts: [] };
  const error = at(response, 'error');
  if (error !== undefined && error !== null) return failure(describeRpcError(error));
  const result = at(response, 'result', 'task') ?? at(response, 'result');
  if (result === undefined) return failure('the answer has neither a result nor an error');

  const state = stateNamed(at(result, 'status', 'state'));
  const output = [
    textParts(asText(result) ?? ''),
    asList(at(result, 'parts')),
    asList(at(result, 'artifacts')).flatMap((artifact) => asList(at(artifact, 'parts'))),
    asList(at(result, 'message', 'parts')),
  ];
  const status = asList(at(result, 'status', 'message', 'parts'));
  // Only a completed task's point is its output. Any other's is why it is not done.
  const candidates = state === 'completed' ? [...output, status] : [status, ...output];
  return reportOfReply(candidates.find((parts) => readableText(parts)) ?? [], state);
}

/** Whether a body is the platform's word that it has stored the message, and not the agent's. */
export const isPlatformReceipt = (response: unknown): boolean =>
  at(response, 'queued') === true || at(response, 'status') === 'queued';

/** What a reply says of its task. Without a state, its text tells a failure from an answer. */
export function reportOfReply(given: unknown[], named?: unknown): TaskReport {
  const parts = given.flatMap(wellFormed);
  const state = stateNamed(named);
  const hasFailed = state === 'completed' && readableText(parts).startsWith(FAILURE_PREFIX);
  return { state: hasFailed ? 'failed' : state, parts };
}

/** How a reply that comes as a message ends its delegation: as the same text would by push. */
export function endingOfReply(text: string): Exclude<AgentReply, { outcome: 'queued' }> {
  return text.startsWith(FAILURE_PREFIX)
    ? { outcome: 'failed', reason: text }
    : { outcome: 'answered', text };
}

/** Takes the spellings of A2A 0.3 and 1.0. No state at all is a plain answer. */
function stateNamed(named: unknown): TaskReport['state'] {
  if (typeof named !== 'string') return 'completed';
  const name = named
    .toLowerCase()
    .replace(/^task_state_/, '')
    .replaceAll('_', '-')
    .replace('cancelled', 'canceled')
    .replace('auth-required', 'input-required');
  const state = taskStates.find((known) => known === name);
  return state === undefined || state === 'submitted' ? 'working' : state;
}

/** A part that fits the wire's type, so that one odd answer cannot make its task unreadable. */
function wellFormed(part: unknown): A2aPart[] {
  const checked = a2aPart.safeParse(part);
  return checked.success ? [checked.data] : textParts(readableText([part]));
}

const failure = (reason: string): TaskReport => ({ state: 'failed', parts: textParts(reason) });

function describeRpcError(error: unknown): string {
  const message = asText(error) ?? asText(at(error, 'message')) ?? JSON.stringify(error);
  const code = at(error, 'code');
  return typeof code === 'number' ? `${message} (code ${code})` : message;
}
