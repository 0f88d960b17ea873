import { hasCode } from '@ligand/std/errors';
import { readMessage } from '../../a2a/read-message.js';
import { nextHops } from '../../safety/hops.js';
import { bestEffort, BRIEFLY } from '../common/failures.js';
import type { Inbox, InboxMessage, Membership, ToolContext } from '../tool-context.js';

// A model does not say which message a task comes from, so that is inferred.

/** An open task that has lain still for longer than this is not what its agent is working on. */
const LONGEST_IDLE_MS = 30 * 60_000;

/** Where a new task comes from. */
export interface Lineage {
  /** How often the work has been forwarded. */
  readonly hops: number;
  readonly parentTaskId: string | undefined;
}

type Cause = Pick<InboxMessage, 'peer_id' | 'hops' | 'expects_reply' | 'task_id'>;

/** A model may pop a message before it forwards it, so the inbox alone does not tell. */
const lastTaken = new WeakMap<Inbox, InboxMessage | undefined>();

/** Notes the message that the agent now works on, or that there is none. */
export function setCurrent({ inbox }: ToolContext, message: InboxMessage | undefined): void {
  if (inbox) lastTaken.set(inbox, message);
}

/** A popped message still counts for the hops, but its task is over and takes no subtasks. */
export function notePopped(context: ToolContext, activityId: string): void {
  const taken = context.inbox && lastTaken.get(context.inbox);
  if (taken?.activity_id === activityId) setCurrent(context, { ...taken, task_id: undefined });
}

/** The lineage of a task that is sent for this message. Throws `hop_limit` past the limit. */
export const lineageOf = (cause: Cause | undefined): Lineage => ({
  hops: nextHops(cause),
  parentTaskId: cause?.task_id,
});

/** Runs a delegation with the lineage of a task that is sent now. */
export async function withLineage<Result>(
  context: ToolContext,
  self: Membership,
  delegate: (lineage: Lineage) => Promise<Result>,
): Promise<Result> {
  const { handling, inbox, signal } = context;
  const cause =
    handling ?? (await (inbox ? inInbox(inbox, self) : bestEffort(onHub(self, signal))));
  try {
    return await delegate(lineageOf(cause));
  } catch (error) {
    // From here on the message counts only while it is in the inbox.
    if (hasCode(error, 'hop_limit', 'task_canceled')) setCurrent(context, undefined);
    throw error;
  }
}

async function inInbox(inbox: Inbox, self: Membership): Promise<Cause | undefined> {
  const isRequest = (message: InboxMessage): boolean =>
    message.expects_reply !== false &&
    message.task_state !== 'input-required' &&
    (message.arrival_workspace_id ?? self.id) === self.id;
  const taken = lastTaken.get(inbox);
  if (taken && isRequest(taken)) return taken;
  const requests = (await bestEffort(inbox.peek(Number.MAX_SAFE_INTEGER)))?.filter(isRequest) ?? [];
  return guess(requests.at(-1), requests.length);
}

/** An agent with no inbox, such as one on the bridge, has only the hub's record to go by. */
async function onHub(
  self: Membership,
  signal: AbortSignal | undefined,
): Promise<Cause | undefined> {
  if (!(await self.supports('tasks'))) return undefined;
  const updated_after = new Date(Date.now() - LONGEST_IDLE_MS).toISOString();
  const query = { target_id: self.id, open: true, updated_after, limit: 2 };
  const open = await self.api.tasks.list({ query, signal, ...BRIEFLY });
  const [newest] = open;
  if (!newest) return undefined;
  const task_id = newest.id;
  const { message } = await self.api.tasks.get({ params: { task_id }, signal, ...BRIEFLY });
  const { hops } = readMessage({ params: { message } });
  return guess({ peer_id: newest.sender_id ?? '', hops, task_id }, open.length);
}

/** The newest request is the safe guess for the hops. A parent, whose cancel spreads, must be sure. */
const guess = (newest: Cause | undefined, count: number): Cause | undefined =>
  newest && (count === 1 ? newest : { ...newest, task_id: undefined });
