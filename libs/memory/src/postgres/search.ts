import { LigandError, type Memory } from '@ligand/contracts';
import { storableText } from '@ligand/server-kit';
import { sql, type RawBuilder } from 'kysely';
import type { MemorySearch } from '../memory-store.js';
import { isLive, isWanted, memoryColumns, rowsOf, type Executor } from './rows.js';
import { similarityTo } from './similarity.js';
import { queryWords } from './words.js';

type Sql = RawBuilder<unknown>;

/** Up to this many matches in a namespace are all scored. */
const FEW_MATCHES = 100;
/** The index is asked for this many of a query's terms, and the rows for the rest. */
const LOOKED_UP_TERMS = 16;
const MOST_QUERY_WORDS = 1000;

const NEWEST = sql`created_at desc, seq desc`;
const RANKED_BY = sql`id, pin, created_at, seq`;

/** By vector if there is one, else by words, else by the query's very characters, else the newest. */
export async function search(
  db: Executor,
  request: MemorySearch,
  hasPgvector: () => Promise<boolean>,
): Promise<Memory[]> {
  const find = (candidates: Sql): Promise<Memory[]> => rowsOf(db, best(request, candidates));
  const { embedding } = request;
  if (embedding?.length) return find(nearest(request, embedding, await hasPgvector()));

  const query = storableText(request.query ?? '').trim();
  if (query === '') return find(newest(request, sql`true`));
  const terms = await termsOf(db, query);
  return find(terms.length > 0 ? matching(request, terms) : newest(request, containing(query)));
}

/** Ranks the candidates that each namespace, as `home`, puts up, and reads only the winners. */
function best({ namespaces, limit }: MemorySearch, candidates: Sql): Sql {
  const order = sql`pin desc, score desc, ${NEWEST}`;
  return sql`
    select ${memoryColumns}, score from (
      select id, score
      from (select name from memory_namespaces where name = any (${namespaces}) and ${isLive}) home,
        lateral (${candidates}) candidates
      order by ${order} limit ${limit}
    ) winners join memory_records using (id)
    order by ${order}`;
}

function nearest(request: MemorySearch, vector: number[], hasPgvector: boolean): Sql {
  return sql`
    select ${RANKED_BY}, ${similarityTo(vector, hasPgvector)} score from memory_records
    where namespace = home.name and cardinality(embedding) = ${vector.length} and ${isWanted(request)}`;
}

function newest(request: MemorySearch, condition: Sql): Sql {
  return sql`
    select ${RANKED_BY}, null::float8 score from memory_records
    where namespace = home.name and ${condition} and ${isWanted(request)}
    order by pin desc, ${NEWEST} limit ${request.limit}`;
}

/** Not LIKE, which has wildcards. The server's locale may know no letters beyond ASCII. */
function containing(text: string): Sql {
  return sql`(strpos(lower(content), ${text.toLowerCase()}) > 0
    or strpos(content, ${text.toUpperCase()}) > 0 or strpos(content, ${text}) > 0)`;
}

/**
 * The score is the share of a memory's terms that the query names. Few matches are looked up and
 * all scored. Many are dense, so a walk from the briefest memory on soon has enough of them.
 * Neither way takes longer for there being more.
 */
function matching(request: MemorySearch, terms: string[]): Sql {
  const columns = sql`${RANKED_BY}, terms, term_count`;
  // In coalesce the planner has no estimate for it, and so does not give up on the walk's index.
  const isMatch = sql`coalesce(namespace = home.name and terms @> ${terms} and ${isWanted(request)}, false)`;
  const areFew = sql`(select count(*) from found) <= ${FEW_MATCHES}`;
  return sql`
    with found as materialized (
      select ${columns} from memory_records
      where memory_keys(namespace, terms) @> memory_keys(home.name, ${terms.slice(0, LOOKED_UP_TERMS)})
        and ${isMatch}
      limit ${FEW_MATCHES + 1}
    )
    select ${RANKED_BY},
      (select count(*) from unnest(terms) term where term = any (${terms}))::float8 / term_count score
    from (
      select * from found where ${areFew}
      union all (
        select ${columns} from memory_records
        where not ${areFew} and namespace = home.name and ${isMatch}
        order by pin desc, term_count, ${NEWEST} limit ${request.limit}
      )
    ) matches`;
}

/** None for a single character, or a query of nothing but stop words and signs. */
async function termsOf(db: Executor, query: string): Promise<string[]> {
  if (/^.$/u.test(query)) return [];
  const words = new Set<string>();
  for (const word of queryWords(query)) {
    if (words.add(word).size <= MOST_QUERY_WORDS) continue;
    throw new LigandError({
      code: 'invalid_request',
      message: `The query has more than ${MOST_QUERY_WORDS} different words.`,
      hint: 'Search for a few words: a memory has to hold them all.',
    });
  }
  const stems = sql`select distinct unnest(memory_terms(${[...words].join(' ')})) term`;
  return (await rowsOf<{ term: string }>(db, stems)).map(({ term }) => term);
}
