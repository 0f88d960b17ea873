import type { LedgerKey, UnsignedEvent } from '@ligand/audit-chain';
import type { PlatformContract, RouteRequest } from '@ligand/contracts';
import { badRequest, conflict, isUniqueViolation, type HttpError } from '@ligand/server-kit';
import type { Db } from '../../base/database/tables.js';
import { liveWorkspace } from '../../team/workspaces/store.js';
import { lockTree } from '../../team/workspaces/tree.js';
import { toStorableTime } from './read.js';
import type { AuditEventTable, AuditHeadTable } from './tables.js';

type Batch = RouteRequest<PlatformContract['audit']['append']>['body'];
type Stored = Omit<AuditEventTable, 'position'>;
type Content = Omit<UnsignedEvent, 'prev_hmac'>;

/** Adds events to an agent's chain, all or none. One that is there already is given back as it is. */
export async function appendEvents(
  trx: Db,
  key: LedgerKey,
  workspace_id: string,
  { agent_id = workspace_id, events }: Batch,
): Promise<Stored[]> {
  await lockTree(trx, 'shared');
  await liveWorkspace(trx, workspace_id);
  const head = await lockHead(trx, key, { workspace_id, agent_id });
  const ids = events.map(({ id }) => id);
  const earlier = await trx
    .selectFrom('audit_events')
    .selectAll()
    .where('workspace_id', '=', workspace_id)
    .where('id', 'in', ids)
    .execute();

  const byId = new Map<string, Stored>(earlier.map((event) => [event.id, event]));
  const added: Stored[] = [];
  for (const given of events) {
    const first = byId.get(given.id);
    const content = contentOf({ timestamp: first?.timestamp, ...given }, agent_id);
    if (first) {
      if (!(await key.verify({ ...first, ...content }))) throw idTaken();
      continue;
    }
    const unsigned = { ...content, prev_hmac: head.last_hmac };
    head.last_hmac = await key.sign(unsigned);
    const event = { ...unsigned, workspace_id, seq: ++head.length, hmac: head.last_hmac };
    added.push(event);
    byId.set(event.id, event);
  }
  if (added.length > 0) await store(trx, added, { ...head, seal: await key.seal(head) });
  return ids.flatMap((id) => byId.get(id) ?? []);
}

async function lockHead(
  trx: Db,
  key: LedgerKey,
  chain: Pick<AuditHeadTable, 'workspace_id' | 'agent_id'>,
): Promise<AuditHeadTable> {
  const empty = { ...chain, length: 0, last_hmac: null };
  const head = await trx
    .insertInto('audit_heads')
    .values({ ...empty, seal: await key.seal(empty) })
    .onConflict((clash) =>
      clash.columns(['workspace_id', 'agent_id']).doUpdateSet({ agent_id: chain.agent_id }),
    )
    .returningAll()
    .executeTakeFirstOrThrow();
  // Sealing it afresh would hide whatever was done to it.
  if (await key.verifySeal(head)) return head;
  throw conflict(
    "The agent's chain was signed with another AUDIT_LEDGER_SALT, or has been altered.",
    'Restore the secret, or start a new chain under another agent_id.',
  );
}

function contentOf(event: Batch['events'][number], agent_id: string): Content {
  const time = new Date(event.timestamp ?? Date.now()).toISOString();
  if (toStorableTime(time) !== time) {
    throw badRequest('A timestamp is outside the years 1 to 9999.', "Check the agent's clock.");
  }
  return {
    id: event.id,
    agent_id,
    timestamp: time,
    session_id: event.session_id,
    operation: event.operation,
    input_hash: event.input_hash ?? null,
    output_hash: event.output_hash ?? null,
    model_used: event.model_used ?? null,
    human_oversight_flag: event.human_oversight_flag ?? false,
    risk_flag: event.risk_flag ?? false,
  };
}

async function store(trx: Db, events: Stored[], head: AuditHeadTable): Promise<void> {
  await trx
    .insertInto('audit_events')
    .values(events)
    .execute()
    .catch((error: unknown) => {
      throw isUniqueViolation(error) ? idTaken() : error;
    });
  await trx
    .updateTable('audit_heads')
    .set(head)
    .where('workspace_id', '=', head.workspace_id)
    .where('agent_id', '=', head.agent_id)
    .execute();
}

const idTaken = (): HttpError =>
  conflict('An id was already used for another event.', 'Give each event a new UUID.');
