import { sql, type RawBuilder } from 'kysely';
import type { MemorySearch } from '../memory-store.js';
import type { QueryTerm } from '../relevance/query.js';
import type { Candidate } from '../relevance/score.js';
import { isLive, isWanted, rowsOf, type Executor } from './rows.js';

// Each read has a limit, so that a search takes about as long in a store of any size.
const SAMPLE = 400;
const LEAST_SAMPLE_EACH = 5;
const MOST_COUNTED = 2000;
/** A term that more of the sample holds is not looked up alone. */
const COMMON_SHARE = 0.05;
const ROWS_FOR_A_TERM = 100;
const ROWS_FOR_A_COMBINATION = 20;
const MOST_LOOKED_UP = 48;
const MOST_COMBINED = 6;
const LEADING_TERMS = 100;

type Row = Omit<Candidate, 'terms' | 'standsFor'> & { terms: string; lookup?: string };

/**
 * The memories worth scoring. The newest are a sample, which tells the common terms from the rare.
 * Where there are older ones, the index gives those with a rare term or with several common ones.
 */
export async function findCandidates(
  db: Executor,
  request: MemorySearch,
  query: readonly QueryTerm[],
): Promise<Candidate[]> {
  const forms = query.flatMap((term) => term.forms);
  const columns = sql`id, namespace, pin, seq::float8 seq, term_count length, array_to_string(
    case when term_count <= ${sql.lit(LEADING_TERMS)} then terms else terms[:${sql.lit(LEADING_TERMS)}] || array(
      select term from unnest(terms[${sql.lit(LEADING_TERMS + 1)}:]) term where term = any (${forms})
    ) end, ' ') terms`;
  const homes = await samplePlan(db, request);
  const shares = new Map(homes.map(({ name, size, sampled }) => [name, size / sampled]));
  const sample = (await readSample(db, request, columns, homes)).map((row) =>
    asCandidate(row, shares.get(row.namespace) ?? 1),
  );
  const large = homes.filter(({ size, sampled }) => sampled < size).map(({ name }) => name);
  if (large.length === 0) return sample;

  const inSample = countHolders(sample, forms);
  const byRarity = (a: string, b: string): number =>
    (inSample.get(a) ?? 0) - (inSample.get(b) ?? 0);
  const isCommon = (form: string): boolean =>
    (inSample.get(form) ?? 0) > sample.length * COMMON_SHARE;
  const shareOf = (rows: number): number =>
    Math.max(Math.ceil(Math.max(rows, request.limit) / large.length), LEAST_SAMPLE_EACH);
  const each = shareOf(ROWS_FOR_A_TERM);
  const rare = forms.filter((form) => !isCommon(form)).slice(0, MOST_LOOKED_UP);
  const withRare = await lookUp(db, request, columns, large, rare, each);

  const hasMore = reachedLimit(withRare, each);
  const unfinished = query
    .filter(({ isHint }) => !isHint)
    .flatMap(({ forms }) => forms.find((form) => isCommon(form) || hasMore.has(form)) ?? []);
  const wanted = combinations(unfinished.sort(byRarity)).filter(
    (terms) =>
      sample.filter((row) => terms.every((term) => row.terms.includes(term))).length <
      request.limit,
  );
  const lookups = wanted.map((terms) => terms.join(' '));
  const some = shareOf(ROWS_FOR_A_COMBINATION);
  const withSeveral = await lookUp(db, request, columns, large, lookups, some);

  const older = [...withRare, ...withSeveral].map((row) => asCandidate(row, 0));
  return [...new Map([...older, ...sample].map((row) => [row.id, row])).values()];
}

interface Home {
  readonly name: string;
  readonly size: number;
  readonly sampled: number;
}

/** The namespaces share the sample evenly, and a small one leaves its share to the others. */
async function samplePlan(db: Executor, request: MemorySearch): Promise<Home[]> {
  const total = Math.max(SAMPLE, request.limit);
  const sizes = await rowsOf<Omit<Home, 'sampled'>>(
    db,
    sql`
      select name, (
        select count(*)::int from (
          select from memory_records where namespace = name
          order by pin desc, created_at desc, seq desc limit ${Math.max(MOST_COUNTED, total + 1)}
        ) counted
      ) size
      from memory_namespaces where name = any (${request.namespaces}) and ${isLive} order by size`,
  );
  let left = total;
  return sizes.map((home, index) => {
    const share = Math.max(LEAST_SAMPLE_EACH, Math.floor(left / (sizes.length - index)));
    const sampled = Math.min(home.size, share);
    left -= sampled;
    return { ...home, sampled };
  });
}

function readSample(
  db: Executor,
  request: MemorySearch,
  columns: RawBuilder<unknown>,
  homes: Home[],
): Promise<Row[]> {
  const [names, limits] = [homes.map(({ name }) => name), homes.map(({ sampled }) => sampled)];
  return rowsOf(
    db,
    sql`
      select ${columns} from unnest(${names}::text[], ${limits}::int[]) home (name, sampled), lateral (
        select * from memory_records where namespace = home.name and ${isWanted(request)}
        order by pin desc, created_at desc, seq desc limit home.sampled
      ) newest`,
  );
}

/** For each lookup, memories that hold all of its terms: up to `limit` from each namespace. */
async function lookUp(
  db: Executor,
  request: MemorySearch,
  columns: RawBuilder<unknown>,
  namespaces: string[],
  lookups: string[],
  limit: number,
): Promise<Row[]> {
  if (lookups.length === 0) return [];
  // In coalesce the planner has no estimate for the filter, and so keeps to the index of the terms.
  return rowsOf(
    db,
    sql`
      select lookup, ${columns} from unnest(${lookups}::text[]) lookup, lateral (
        select holders.* from unnest(${namespaces}::text[]) home, lateral (
          select * from memory_records
          where memory_keys(namespace, terms) @> memory_keys(home, string_to_array(lookup, ' '))
            and coalesce(namespace = home and ${isWanted(request)}, false)
          limit ${limit}
        ) holders
      ) found`,
  );
}

/** The lookups that filled their limit in some namespace. */
function reachedLimit(rows: Row[], limit: number): Set<string | undefined> {
  const counts = new Map<string, number>();
  const full = rows.filter(({ lookup = '', namespace }) => {
    const key = `${namespace} ${lookup}`;
    return counts.set(key, (counts.get(key) ?? 0) + 1).get(key) === limit;
  });
  return new Set(full.map(({ lookup }) => lookup));
}

/** Of terms from the rarest on: all of them, all but one, the rarest in pairs, and the rarest alone. */
function combinations(terms: string[]): string[][] {
  const few = terms.slice(0, MOST_COMBINED);
  const allButOne = (some: string[]): string[][] => some.map((_, at) => some.toSpliced(at, 1));
  const sets = [terms, ...allButOne(few), ...allButOne(few.slice(0, 3)), few.slice(0, 1)];
  return [...new Map(sets.map((set) => [set.join(), set])).values()].filter(
    (set) => set.length > 0,
  );
}

function countHolders(rows: Candidate[], forms: string[]): Map<string, number> {
  const counts = new Map(forms.map((form) => [form, 0]));
  for (const { terms } of rows) {
    for (const term of new Set(terms.filter((each) => counts.has(each))))
      counts.set(term, (counts.get(term) ?? 0) + 1);
  }
  return counts;
}

const asCandidate = (row: Row, standsFor: number): Candidate => ({
  ...row,
  terms: row.terms.split(' '),
  standsFor,
});
