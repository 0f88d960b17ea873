import { readMessage, readReply, type Activity } from '@ligand/contracts';
import { isRecord } from '@ligand/std/json';

/** A message or a delegation from one agent to another, with its answer. */
export interface Exchange {
  id: string;
  kind: 'message' | 'delegation';
  fromId: string | null;
  toId: string | null;
  created_at: string;
  text: string;
  status?: string;
  answer?: string;
  failure?: string;
}

const newestFirst = (one: { created_at: string }, other: { created_at: string }): number =>
  Date.parse(other.created_at) - Date.parse(one.created_at);

function textAt(body: unknown, field: string): string | undefined {
  const value = isRecord(body) && body[field];
  return typeof value === 'string' ? value : undefined;
}

/** Folds the rows of several logs, where one delegation leaves up to four. Newest first. */
export function exchangesIn(rows: readonly Activity[]): Exchange[] {
  const exchanges: Exchange[] = [];
  // By both ends as well, so that no third agent's words are shown as the answer.
  const asked = new Map<string, Exchange>();
  const keyOf = (...parts: (string | null | undefined)[]): string => parts.join();
  const open = (
    row: Activity,
    id: string | undefined,
    fields: Pick<Exchange, 'kind' | 'text' | 'status' | 'answer' | 'failure'>,
  ): void => {
    const { source_id: fromId, target_id: toId, created_at } = row;
    const exchange = { id: row.id, fromId, toId, created_at, ...fields };
    exchanges.push(exchange);
    if (id) asked.set(keyOf(fromId, toId, id), exchange);
  };

  const ordered = rows.toSorted(newestFirst).reverse();
  const delegations = ordered.filter(({ activity_type }) => activity_type === 'delegation');
  for (const row of delegations.filter(({ method }) => method === 'delegate')) {
    open(row, textAt(row.request_body, 'delegation_id'), {
      kind: 'delegation',
      text: textAt(row.request_body, 'task') ?? '',
      status: row.status,
      failure: row.error_detail ?? undefined,
    });
  }
  for (const { source_id, target_id, response_body } of delegations) {
    const delegation = asked.get(
      keyOf(source_id, target_id, textAt(response_body, 'delegation_id')),
    );
    if (delegation) delegation.answer ??= textAt(response_body, 'text');
  }

  for (const row of ordered) {
    const { workspace_id, source_id, response_body } = row;
    if (row.activity_type !== 'a2a_receive' || source_id === workspace_id) continue;
    const { text, messageId, inReplyTo } = readMessage(row.request_body);
    if (asked.has(keyOf(source_id, workspace_id, messageId))) continue;
    const question = asked.get(keyOf(workspace_id, source_id, inReplyTo));
    if (question?.failure === text) continue;
    if (question && (question.answer ??= text) === text) continue;
    const reply = response_body ? readReply(response_body) : undefined;
    open(row, messageId, {
      kind: 'message',
      text,
      answer: reply?.outcome === 'answered' ? reply.text : undefined,
      failure: row.error_detail ?? (reply?.outcome === 'failed' ? reply.reason : undefined),
    });
  }
  return exchanges.sort(newestFirst);
}
