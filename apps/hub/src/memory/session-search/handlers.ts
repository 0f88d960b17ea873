import type { PlatformContract, RouteBody } from '@ligand/contracts';
import { badRequest, storableText } from '@ligand/server-kit';
import { sql } from 'kysely';
import { pageSize } from '../../base/database/limit.js';
import type { Db } from '../../base/database/tables.js';
import { answerWithList, inBatches } from '../../base/stream-list.js';
import type { HandlersOf } from '../../team/access/handlers-of.js';
import { liveWorkspace } from '../../team/workspaces/store.js';
import { oldestFirst, type MemoryRecord } from '../memories/ledger.js';
import type { SessionSearchDeps } from './deps.js';

type Hit = RouteBody<PlatformContract['sessionSearch']['search'], 200>[number];
/** A hit without its bodies, and their size. */
type SizedHit = Hit & { size: number };

const LONGEST_QUERY = 1000;

export function sessionSearchHandlers({
  db,
  memory,
}: SessionSearchDeps): HandlersOf<'sessionSearch'> {
  return {
    async search({ params: { id }, query }) {
      const text = storableText(query.q ?? '');
      if (text.length > LONGEST_QUERY)
        throw badRequest(`q is longer than ${LONGEST_QUERY} characters.`, 'Search for a part.');
      const limit = pageSize(query.limit, 50, 200);
      await liveWorkspace(db, id);

      const pattern = new RegExp(inAnyCase(text), 'u');
      const memories = (await memory.listOwn(id))
        .filter(({ scope, content }) => pattern.test(scope) || pattern.test(content))
        .map(asHit);
      const hits = [...(await searchActivity(db, id, text, limit)), ...memories];
      const newest = hits.sort((a, b) => oldestFirst(b, a)).slice(0, limit);
      return answerWithList(await inBatches(newest, (some) => withBodies(db, some)));
    },
  };
}

/**
 * A pattern for exactly this text, which JavaScript and Postgres read alike. It spells out each
 * case, as the database's own idea of case depends on its locale.
 */
function inAnyCase(text: string): string {
  return text.replace(/./gsu, (character) => {
    const cases = new Set([character, character.toLowerCase(), character.toUpperCase()]);
    if (cases.size > 1) return `(?:${[...cases].join('|')})`;
    return character.replace(/[$()*+.?[\\\]^{|}]/, '\\$&');
  });
}

async function searchActivity(
  db: Db,
  id: string,
  text: string,
  limit: number,
): Promise<SizedHit[]> {
  const asWritten = inAnyCase(text);
  // In a stored body, a quote or a line break is escaped.
  const asJson = inAnyCase(JSON.stringify(text).slice(1, -1));
  const { rows } = await sql<SizedHit>`
    select 'activity' as kind, id, workspace_id, activity_type as label,
      coalesce(summary, '') as content, coalesce(method, '') as method,
      status, created_at, body_bytes as size
    from activity
    where workspace_id = ${id} and (
      activity_type ~ ${asWritten} or summary ~ ${asWritten}
      or method ~ ${asWritten} or status ~ ${asWritten}
      or request_body::text ~ ${asJson} or response_body::text ~ ${asJson}
    )
    order by seq desc limit ${limit}`.execute(db);
  return rows;
}

async function withBodies(db: Db, hits: SizedHit[]): Promise<Hit[]> {
  const ids = hits.filter(({ size }) => size > 0).map(({ id }) => id);
  const rows = await db
    .selectFrom('activity')
    .select(['id', 'request_body', 'response_body'])
    .where(sql<boolean>`id = any(${ids}::uuid[])`)
    .execute();
  return hits.map(({ size, ...hit }) => {
    const row = size > 0 ? rows.find(({ id }) => id === hit.id) : undefined;
    return {
      ...hit,
      request_body: row?.request_body ?? undefined,
      response_body: row?.response_body ?? undefined,
    };
  });
}

const asHit = ({ id, authorId, scope, content, created_at }: MemoryRecord): SizedHit => ({
  size: 0,
  kind: 'memory',
  id,
  workspace_id: authorId,
  label: scope,
  content,
  method: '',
  status: '',
  created_at,
});
