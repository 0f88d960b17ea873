import type { PlatformContract, RouteRequest, TranscriptLine } from '@ligand/contracts';
import { redactSecrets } from '@ligand/redact';
import { cutToBytes } from '@ligand/std/text';
import { sql, type Generated } from 'kysely';
import type { Db } from '../../base/database/tables.js';

type ReportedLine = RouteRequest<PlatformContract['traces']['append']>['body']['lines'][number];

export interface TranscriptLineTable {
  workspace_id: string;
  id: string;
  number: number;
  task_id: string | null;
  kind: ReportedLine['kind'];
  text: string;
  tool_kind: string | null;
  status: NonNullable<ReportedLine['status']> | null;
  detail: string | null;
  created_at: Generated<string>;
  updated_at: Generated<string>;
}

declare module '../../base/database/tables.js' {
  interface Tables {
    transcript_lines: TranscriptLineTable;
  }
}

export const LINE_COLUMNS = [
  'id',
  'number',
  'task_id',
  'kind',
  'text',
  'tool_kind',
  'status',
  'detail',
  'created_at',
  'updated_at',
] as const;

const KEPT_LINES = 5000;
const MOST_TEXT_BYTES = 16 * 1024;

/** Redacts before it cuts, as half a secret would no longer be recognised. */
const storable = (text: string | undefined): string | undefined =>
  text && cutToBytes(redactSecrets(text), MOST_TEXT_BYTES, '…');

/** Adds or updates lines, and drops the oldest. The caller holds the workspace's lock. */
export async function storeLines(
  trx: Db,
  workspace_id: string,
  reported: readonly ReportedLine[],
): Promise<{ lines: TranscriptLine[]; cursor: number }> {
  let { cursor } = await trx
    .selectFrom('transcript_lines')
    .select(sql<number>`coalesce(max(number), 0)`.as('cursor'))
    .where('workspace_id', '=', workspace_id)
    .executeTakeFirstOrThrow();
  const lines: TranscriptLine[] = [];
  for (const line of reported) {
    const fields = { ...line, text: storable(line.text), detail: storable(line.detail) };
    const stored = await trx
      .insertInto('transcript_lines')
      .values({ ...fields, text: fields.text ?? '', workspace_id, number: cursor + 1 })
      .onConflict((conflict) =>
        conflict
          .columns(['workspace_id', 'id'])
          .doUpdateSet({ ...fields, updated_at: sql`clock_timestamp()` }),
      )
      .returning(LINE_COLUMNS)
      .executeTakeFirstOrThrow();
    cursor = Math.max(cursor, stored.number);
    lines.push(stored);
  }
  if (cursor > KEPT_LINES) {
    await trx
      .deleteFrom('transcript_lines')
      .where('workspace_id', '=', workspace_id)
      .where('number', '<=', cursor - KEPT_LINES)
      .execute();
  }
  return { lines, cursor };
}
