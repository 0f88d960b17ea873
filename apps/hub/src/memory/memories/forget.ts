import { sameTextKey } from '@ligand/contracts/internal/memory';
import { uuid } from '@ligand/contracts/routing';
import type { MemoryParts } from './backend.js';
import type { MemoryRecord } from './ledger.js';
import { withAllWords } from './text-search.js';
import { eraseMemory } from './write.js';

const MOST_REPEATS = 1000;
/** Enough of a text's start to find it by, cut between words. */
const FIRST_WORDS = /^[^]{1,300}(?=\s|$)|^[^]{1,100}/u;

/** Deletes a memory and its repeats in that namespace, which a search shows as one. */
export async function forgetWithRepeats(
  parts: MemoryParts,
  namespace: string,
  memoryId: string,
): Promise<boolean> {
  const [memory] = await parts.backend.read(namespace, [await storedIdOf(parts, memoryId)]);
  if (memory) {
    const key = sameTextKey(memory.content);
    const sift = (rows: MemoryRecord[]): MemoryRecord[] =>
      rows.filter(
        ({ id, content }) => id !== memoryId.toLowerCase() && sameTextKey(content) === key,
      );
    const request = { namespaces: [namespace], query: FIRST_WORDS.exec(key)?.[0] };
    for (const { id } of await withAllWords(parts, request, { enough: MOST_REPEATS, sift }))
      await eraseMemory(parts, namespace, id);
  }
  return eraseMemory(parts, namespace, memoryId);
}

async function storedIdOf({ db }: MemoryParts, memoryId: string): Promise<string> {
  const id = uuid.safeParse(memoryId).data;
  if (!id) return memoryId;
  const entry = await db
    .selectFrom('memory_ledger')
    .select('stored_id')
    .where('id', '=', id)
    .executeTakeFirst();
  return entry?.stored_id ?? id;
}
