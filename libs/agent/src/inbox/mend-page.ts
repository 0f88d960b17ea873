import { platformContract, type Activity } from '@ligand/contracts';
import { isRecord } from '@ligand/std/json';

const timestamp = platformContract.activity.list.responses[200].element.shape.created_at;

const textOf = (value: unknown): string | null => (typeof value === 'string' ? value : null);

const fieldsOf = (value: unknown): Record<string, unknown> => (isRecord(value) ? value : {});

/**
 * Makes a page of the log fit the contract, so that no one row can hold up those behind it. A row
 * that is past mending keeps its place, with an empty id. What is not a page is left to be refused.
 */
export function mendPage(body: unknown): unknown {
  const page = isRecord(body) ? body.items : body;
  if (page === null) return [];
  if (!Array.isArray(page)) return body;
  const rows = page.map(fieldsOf);
  const times = rows.map((row) => timeOf(row.created_at));
  let time = times.find(Boolean) ?? new Date().toISOString();
  return rows.map((row, index) => mendRow(row, (time = times[index] ?? time)));
}

/** Whether a peer wrote the row. One in the `data` shape can say so and not name the peer. */
export function isFromPeer(row: Activity): boolean {
  return Boolean(row.source_id) || labelOf(row) === 'peer_agent';
}

function mendRow(row: Record<string, unknown>, created_at: string): Activity {
  const data = fieldsOf(row.data);
  const text = textOf(data.text) || textOf(data.message);
  return {
    ...row,
    id: typeof row.id === 'number' ? String(row.id) : (textOf(row.id) ?? ''),
    workspace_id: textOf(row.workspace_id) ?? '',
    activity_type: textOf(row.activity_type) ?? 'a2a_receive',
    source_id: senderOf(row),
    target_id: textOf(row.target_id),
    method: textOf(row.method),
    summary: textOf(row.summary),
    status: textOf(row.status) ?? 'ok',
    duration_ms: null,
    has_more: row.has_more === true,
    sole_reader: row.sole_reader === true,
    error_detail: textOf(row.error_detail),
    created_at,
    ...(text && !row.request_body && { request_body: { parts: [{ text }] } }),
  };
}

const labelOf = (row: Record<string, unknown>): unknown => fieldsOf(row.data).source ?? row.source;

function senderOf(row: Record<string, unknown>): string | null {
  const id = textOf(row.source_id) || textOf(fieldsOf(row.data).source_id);
  const label = labelOf(row);
  const isUser =
    label === 'canvas_user' || label === 'user' || (id === 'user' && label !== 'peer_agent');
  return isUser ? null : id;
}

function timeOf(value: unknown): string | undefined {
  const text = textOf(value) ?? '';
  if (timestamp.safeParse(text).success) return text;
  return timestamp.safeParse(new Date(text).toJSON()).data;
}
