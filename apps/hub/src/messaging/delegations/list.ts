import type { DelegationRow } from '@ligand/contracts';
import { cutToBytes } from '@ligand/std/text';
import { sql } from 'kysely';
import type { Db } from '../../base/database/tables.js';

const MOST_ROWS = 50;
const PREVIEW_BYTES = 300;

/** The newest rows about a sender's delegations, or about one of them with its whole answer. */
export async function listDelegations(
  db: Db,
  senderId: string,
  onlyId: string | undefined,
): Promise<DelegationRow[]> {
  const log = db.selectFrom('activity').where('workspace_id', '=', senderId);
  const matching = onlyId
    ? log.where('delegation_id', '=', onlyId)
    : log.where('activity_type', '=', 'delegation').limit(MOST_ROWS);
  const rows = await matching
    .select(['id', 'target_id', 'summary', 'status', 'created_at', 'delegation_id', 'error_detail'])
    .select(sql<string | null>`response_body->>'text'`.as('answer'))
    .orderBy('seq', 'desc')
    .execute();

  return rows.map(({ answer, ...row }) => ({
    id: row.id,
    type: 'delegation',
    source_id: senderId,
    target_id: row.target_id ?? '',
    summary: row.summary ?? '',
    status: row.status,
    created_at: row.created_at,
    delegation_id: row.delegation_id ?? undefined,
    error: row.error_detail ?? undefined,
    ...(answer !== null && {
      response_preview: cutToBytes(answer, PREVIEW_BYTES, '...'),
      response_text: onlyId ? answer : undefined,
    }),
  }));
}
