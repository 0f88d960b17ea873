import type { Paging } from '@ligand/contracts';
import { misfit } from '../errors.js';

interface Row {
  readonly id: string;
  readonly created_at?: string;
  /** On the last row of a page that the hub cut short for its size. */
  readonly has_more?: boolean;
}

type Query = Readonly<Record<string, unknown>>;

interface List {
  readonly label: string;
  readonly query: Query;
  readonly pageSize: number;
  read(changes: Query): Promise<Row[]>;
  wasGiven(row: Row | undefined): boolean;
}

/** The same page this many times running means that the server is not paging. */
const MOST_REPEATS = 3;

/** Every row of a paged list, once. Pages overlap, so that none falls between two of them. */
export async function* allRows(
  paging: Paging,
  label: string,
  query: Query,
  fetchPage: (query: Query) => Promise<unknown>,
): AsyncGenerator<Row> {
  const given = new Set<string>();
  const asked = Number(query.limit);
  const list: List = {
    label,
    query,
    // One row of each page is the overlap.
    pageSize: asked > 0 ? Math.min(Math.max(asked, 2), paging.maxLimit) : paging.maxLimit,
    async read(changes) {
      const body = await fetchPage({ ...query, ...changes });
      const rows = paging.items ? (body as Query)[paging.items] : body;
      return (rows ?? []) as Row[];
    },
    wasGiven: (row) => row !== undefined && given.has(row.id),
  };
  for await (const page of paging.kind === 'offset' ? byOffset(list) : byCursor(list, paging)) {
    for (const row of page) {
      if (given.has(row.id)) continue;
      given.add(row.id);
      const { has_more, ...unmarked } = row;
      yield has_more ? unmarked : row;
    }
  }
}

async function* byOffset(list: List): AsyncGenerator<Row[]> {
  const limit = list.pageSize;
  const start = Math.max(0, Number(list.query.offset ?? 0));
  let repeats = 0;
  let previous: Row | undefined;
  for (let offset = start; ;) {
    const page = await list.read({ limit, offset });
    if (offset > start && !list.wasGiven(page[0])) {
      // Rows were removed, and the rest moved up: go back until the pages meet.
      offset = Math.max(start, offset - limit);
      continue;
    }
    repeats = page[0]?.id === previous?.id ? repeats + 1 : 0;
    if (repeats === MOST_REPEATS) throw notPaging(list);
    previous = page[0];
    yield page;
    if (page.length < limit) return;
    offset += page.length - 1;
  }
}

/** Molecule's cursors compare times, so a page resumes before the rows that share its last time. */
async function* byCursor(
  list: List,
  { before, after, oldestFirst, maxLimit }: Extract<Paging, { kind: 'cursor' }>,
): AsyncGenerator<Row[]> {
  const isForward = oldestFirst.some((field) => list.query[field]);
  const field = isForward ? after : before;
  let cursor: Query = {};
  for (let limit = list.pageSize; ;) {
    const page = await list.read({ ...cursor, limit });
    yield page;
    const last = page.at(-1);
    if (page.length < limit && !last?.has_more) return;
    // Only the hub cuts a page, and no two of its rows have one time.
    const anchor = last?.has_more
      ? last
      : page.findLast((row) => row.created_at !== last?.created_at);
    if (anchor) {
      const next = isForward ? anchor.id : anchor.created_at;
      if (next === cursor[field]) throw notPaging(list);
      cursor = { [field]: next };
    } else if (limit < maxLimit) {
      limit = Math.min(limit * 2, maxLimit);
    } else {
      throw misfit(list.label, `${limit} rows of the very same time, which cannot be paged past`);
    }
  }
}

const notPaging = ({ label }: List): Error =>
  misfit(label, 'the same page again, so it does not support paging');
