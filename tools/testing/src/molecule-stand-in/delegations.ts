import { randomUUID } from 'node:crypto';
import type { Activity } from '@ligand/contracts';
import { deliver, ok, type Operation, type StandInWorkspace } from './workspace.js';

const MOST_ROWS = 50;
const PREVIEW_BYTES = 300;

type Body = { delegation_id?: string; text?: string } | undefined;
type Reply = { result?: { parts?: { kind?: string; text?: string }[] } };

const requestOf = ({ log }: StandInWorkspace, id: unknown): Activity | undefined =>
  log.rows.find(
    (row) => row.method === 'delegate' && (row.request_body as Body)?.delegation_id === id,
  );

const addRow = ({ id, log }: StandInWorkspace, fields: Partial<Activity>): Activity =>
  log.add({ activity_type: 'delegation', source_id: id, ...fields });

function addRequest(sender: StandInWorkspace, body: Record<string, unknown>, status: string): void {
  const { task, delegation_id } = body;
  const target_id = String(body.target_id);
  const summary = `Delegating to ${target_id}`;
  const request_body = { task, delegation_id };
  addRow(sender, { method: 'delegate', target_id, summary, status, request_body });
}

function addResult(sender: StandInWorkspace, target_id: string | null, response_body: Body): void {
  const summary = 'Delegation completed';
  const status = 'completed';
  addRow(sender, { method: 'delegate_result', target_id, summary, status, response_body });
}

function previewOf(text: string): string {
  const bytes = Buffer.from(text);
  return bytes.length > PREVIEW_BYTES ? `${bytes.subarray(0, PREVIEW_BYTES).toString()}...` : text;
}

/** Delegations as Molecule keeps them: two rows each in the sender's log. */
export const delegationOperations: Readonly<Record<string, Operation>> = {
  'delegations.create'({ body }, sender, all) {
    const { target_id, task, idempotency_key: key } = body;
    const earlier = sender.keys.get(key);
    const status = earlier && requestOf(sender, earlier)?.status;
    if (status && status !== 'failed')
      return ok({ delegation_id: earlier, status, target_id, idempotent_hit: true });

    const delegation_id = randomUUID();
    const accepted = { status: 202, body: { delegation_id, status: 'delegated', target_id } };
    if (key) sender.keys.set(key, delegation_id);
    const target = all.get(target_id);
    addRequest(sender, { ...body, delegation_id }, target ? 'completed' : 'failed');
    if (!target) {
      const error_detail = 'access denied';
      Object.assign(requestOf(sender, delegation_id) ?? {}, { error_detail });
      const result = { method: 'delegate_result', target_id: String(target_id), error_detail };
      addRow(sender, { ...result, status: 'failed', summary: 'Delegation failed' });
      return accepted;
    }
    const parts = [{ type: 'text', text: task }];
    const message = { role: 'user', messageId: delegation_id, parts, metadata: { delegation_id } };
    const request = {
      jsonrpc: '2.0',
      id: randomUUID(),
      method: 'message/send',
      params: { message },
    };
    const reply = deliver(target, sender.id, request) as Reply;
    // Whatever has no text counts as the answer, even the server's own "queued".
    const said = reply.result?.parts?.find(({ kind }) => kind === 'text')?.text;
    addResult(sender, target.id, { text: said ?? JSON.stringify(reply), delegation_id });
    return accepted;
  },

  'delegations.record'({ body }, sender) {
    addRequest(sender, body, 'dispatched');
    return { status: 202, body: { delegation_id: body.delegation_id, status: 'recorded' } };
  },

  'delegations.update'({ params: { delegation_id }, body }, sender) {
    const { status, error = null, response_preview = '' } = body;
    Object.assign(requestOf(sender, delegation_id) ?? {}, { status, error_detail: error });
    if (status === 'completed')
      addResult(sender, null, { text: response_preview as string, delegation_id });
    return ok({ status, delegation_id });
  },

  // It ignores `delegation_id` in the query.
  'delegations.list': (_, { log }) =>
    ok(
      log.list({ type: 'delegation', limit: MOST_ROWS })?.map((row) => {
        const { text, delegation_id } = (row.request_body ?? row.response_body ?? {}) as Body &
          object;
        const { id, source_id, summary, status, created_at } = row;
        return {
          ...{ id, type: 'delegation', source_id, summary, status, created_at, delegation_id },
          target_id: row.target_id ?? '',
          error: row.error_detail ?? undefined,
          response_preview: text ? previewOf(text) : undefined,
        };
      }),
    ),
};
