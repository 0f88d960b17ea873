import type { Memory } from '@ligand/contracts';
import { storableText } from '@ligand/server-kit';
import { sql } from 'kysely';
import type { MemorySearch } from '../memory-store.js';
import { irregularFamilies } from '../relevance/irregular-forms.js';
import type { QueryTerm } from '../relevance/query.js';
import { scoreCandidates } from '../relevance/score.js';
import { findCandidates } from './candidates.js';
import { memoryColumns, rowsOf, type Executor } from './rows.js';
import { search } from './search.js';
import { hintWords, queryWords } from './words.js';

const MOST_QUESTION_WORDS = 1000;

/** The memories that have any of a question's words, the most relevant first. */
export async function rank(db: Executor, request: MemorySearch): Promise<Memory[]> {
  const query = await termsOf(db, storableText(request.query ?? '').trim());
  if (query.length === 0)
    return search(db, { ...request, embedding: undefined }, () => Promise.resolve(false));

  const candidates = await findCandidates(db, request, query);
  const best = scoreCandidates(query, candidates).slice(0, request.limit);
  const rows = await rowsOf<Memory>(
    db,
    sql`
      select ${memoryColumns} from memory_records
      where id = any (${best.map(({ id }) => id)}::uuid[])
        and coalesce(namespace = any (${request.namespaces}), false)`,
  );
  const byId = new Map(rows.map((row) => [row.id, row]));
  return best.flatMap(({ id, score }) => {
    const row = byId.get(id);
    return row ? { ...row, score } : [];
  });
}

/** None for a single character, or for nothing but stop words and signs. */
async function termsOf(db: Executor, question: string): Promise<QueryTerm[]> {
  if (/^.?$/u.test(question)) return [];
  const words = [...new Set(queryWords(question))].slice(0, MOST_QUESTION_WORDS);
  const [stems = []] = await stemsOf(db, [words.join(' ')]);
  const families = (familiesByStem ??= await readFamilies(db));
  const terms = new Map<string, QueryTerm>();
  for (const stem of stems) {
    const family = families.get(stem) ?? [stem];
    terms.set(family.join(), { forms: [...new Set([stem, ...family])], isHint: false });
  }
  for (const hint of [...new Set(hintWords(question))].slice(0, MOST_QUESTION_WORDS))
    if (!terms.has(hint)) terms.set(hint, { forms: [hint], isHint: true });
  return [...terms.values()];
}

let familiesByStem: Map<string, string[]> | undefined;

async function readFamilies(db: Executor): Promise<Map<string, string[]>> {
  const families = await stemsOf(db, irregularFamilies());
  return new Map(families.flatMap((stems) => stems.map((stem) => [stem, stems])));
}

async function stemsOf(db: Executor, texts: string[]): Promise<string[][]> {
  const rows = await rowsOf<{ stems: string[] }>(
    db,
    sql`select memory_terms(words) stems from unnest(${texts}::text[]) words`,
  );
  return rows.map(({ stems }) => stems);
}
