import type { PlatformContract, RouteBody } from '@ligand/contracts';
import { uuid } from '@ligand/contracts/routing';
import { HttpError } from '@ligand/server-kit';
import { sql } from 'kysely';
import type { MemoryParts } from './backend.js';
import { readDirectory } from './directory.js';
import { admitEntry, type ImportEntry } from './import-entry.js';
import { LISTING_INCOMPLETE } from './plugin-backend.js';
import { walkPages } from './walk.js';
import { BATCH_SIZE, sha256, vectorsOf, writeMemory, type Admitted } from './write.js';

export type ImportReport = RouteBody<PlatformContract['admin']['importMemories'], 200>;

const MOST_PROBLEMS = 100;

/** Imports what is not there yet. A bad entry is counted; a store that is down ends it with a 503. */
export async function importMemories(
  parts: MemoryParts,
  entries: ImportEntry[],
): Promise<ImportReport> {
  const directory = await readDirectory(parts.db);
  const present = new Map<string, Set<string>>();
  const counts = { imported: 0, skipped: 0, errors: 0, total: entries.length };
  const problems: NonNullable<ImportReport['problems']> = [];

  function count(index: number, error: unknown): void {
    if (!(error instanceof HttpError) || error.status >= 500) throw error;
    counts[[403, 404].includes(error.status) ? 'skipped' : 'errors']++;
    if (problems.length < MOST_PROBLEMS) {
      problems.push({ index, error: error.message, hint: error.hint });
    }
  }

  async function ifNew(entry: ImportEntry): Promise<Admitted | undefined> {
    const memory = admitEntry(directory, entry);
    const keys = present.get(memory.namespace) ?? (await keysIn(parts, memory.namespace));
    present.set(memory.namespace, keys);
    const id = await idFor(parts, memory, entry.id);
    if (keys.has(id) || keys.has(entry.id || textKey(memory))) return undefined;
    keys.add(id).add(textKey(memory));
    return { ...memory, id };
  }

  for (let start = 0; start < entries.length; start += BATCH_SIZE) {
    const batch: { index: number; memory: Admitted }[] = [];
    for (const [offset, entry] of entries.slice(start, start + BATCH_SIZE).entries()) {
      const index = start + offset;
      await ifNew(entry).then(
        (memory) => (memory ? batch.push({ index, memory }) : counts.skipped++),
        (error: unknown) => count(index, error),
      );
    }
    const vectors = await vectorsOf(
      parts,
      batch.map(({ memory }) => memory.content),
    );
    for (const [place, { index, memory }] of batch.entries()) {
      await writeMemory(parts, memory, vectors[place]).then(
        () => counts.imported++,
        (error: unknown) => count(index, error),
      );
    }
  }
  return problems.length > 0 ? { ...counts, problems } : counts;
}

const textKey = (memory: Pick<Admitted, 'authorId' | 'content'>): string =>
  sha256(`${memory.authorId} ${memory.content}`);

/** The ids and texts in a namespace. The store is asked, as it may have been emptied or replaced. */
async function keysIn(parts: MemoryParts, namespace: string): Promise<Set<string>> {
  const keys = new Set<string>();
  try {
    for await (const page of walkPages(parts, [namespace])) {
      for (const memory of page) keys.add(memory.id).add(textKey(memory));
    }
  } catch (error) {
    // Every entry is then written again, which replaces it: its id is the same each time.
    if (!(error instanceof HttpError) || error.code !== LISTING_INCOMPLETE) throw error;
  }
  return keys;
}

/** The entry's own id, unless it has no UUID or that would take a memory from another workspace or team. */
async function idFor({ db }: MemoryParts, memory: Admitted, given?: string): Promise<string> {
  const id = uuid.safeParse(given).data;
  if (id) {
    const elsewhere = db
      .selectFrom('memory_ledger')
      .select('id')
      .where('id', '=', id)
      .where('namespace', '<>', memory.namespace)
      .where(sql<boolean>`split_part(namespace, ':', 2) in (select id::text from workspaces)`);
    if (!(await elsewhere.executeTakeFirst())) return id;
  }
  const hash = sha256(`${memory.namespace} ${given || textKey(memory)}`);
  return hash.replace(/^(.{8})(.{4}).(.{3}).(.{3})(.{12}).*/, '$1-$2-8$3-8$4-$5');
}
