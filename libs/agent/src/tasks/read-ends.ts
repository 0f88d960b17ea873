import { readMessage, readReply, type Activity } from '@ligand/contracts';
import { endingOfReply } from '@ligand/contracts/internal/wire';
import { isRecord } from '@ligand/std/json';
import type { TaskEnd } from './task-record.js';

/** How a task ended, and who says so. */
export interface PeerEnd {
  readonly peerId: string | null;
  readonly end: TaskEnd;
}

const at = (value: unknown, ...path: string[]): unknown =>
  path.reduce((inner, key) => (isRecord(inner) ? inner[key] : undefined), value);

/** The task that a `delegation` row is about. */
export function taskIdIn({ request_body, response_body }: Activity): string | undefined {
  const id = at(request_body, 'delegation_id') ?? at(response_body, 'delegation_id');
  return typeof id === 'string' ? id : undefined;
}

/** The ends that rows of Molecule's log show, by task id. The rows come oldest first. */
export function readEnds(rows: readonly Activity[]): Map<string, PeerEnd> {
  const ends = new Map<string, PeerEnd>();
  const open = new Map<string, string | null>();
  const note = (id: string | undefined, peerId: string | null, end?: TaskEnd): void => {
    if (!id || !end || ends.has(id)) return;
    if (peerId && open.has(id) && open.get(id) !== peerId) return;
    ends.set(id, { peerId, end });
    open.delete(id);
  };

  for (const row of rows) {
    if (row.activity_type === 'delegation') {
      const id = taskIdIn(row);
      if (id && row.method === 'delegate' && !ends.has(id)) open.set(id, row.target_id);
      note(id, row.target_id, endInDelegationRow(row));
    } else if (row.activity_type === 'a2a_receive' && row.source_id) {
      const { text, inReplyTo } = readMessage(row.request_body);
      const message = at(row.request_body, 'params', 'message');
      if (at(message, 'metadata', 'task_state') === 'input-required') continue;
      // Molecule's own agent marks its answer only by its role, and answers in order.
      const oldest = (): string | undefined =>
        [...open].find(([, peerId]) => peerId === row.source_id)?.[0];
      const id = inReplyTo ?? (at(message, 'role') === 'agent' ? oldest() : undefined);
      note(id, row.source_id, endingOfReply(text));
    }
  }
  return ends;
}

/** `completed` alone says nothing: the request's row has it as soon as a polling peer's copy is stored. */
function endInDelegationRow(row: Activity): TaskEnd | undefined {
  if (row.status === 'failed')
    return { outcome: 'failed', reason: row.error_detail ?? row.summary ?? '' };
  const text = at(row.response_body, 'text');
  return typeof text === 'string' ? endInResult(text) : undefined;
}

/** Where Molecule finds no text, it stores the whole body: an error, or its own "queued". */
export function endInResult(text: string): TaskEnd | undefined {
  const isBody = text.startsWith('{') && /"(jsonrpc|delivery_mode)"\s*:/.test(text);
  const body = isBody ? parse(text) : undefined;
  if (!isRecord(body) || !('jsonrpc' in body || 'delivery_mode' in body))
    return endingOfReply(text);
  const reply = readReply(body);
  return reply.outcome === 'queued' ? undefined : reply;
}

function parse(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
