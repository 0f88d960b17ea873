import { MemoryPluginError, type MemoryClient } from '@ligand/client';
import type { Memory } from '@ligand/contracts';

const PAGE_ROWS = 500;

/**
 * Whether the plugin pages, and so keeps dates. A failure is passed on and the question is asked
 * again: guessing "no" would lose the dates for good.
 */
export function askPaging(plugin: () => MemoryClient): () => Promise<boolean> {
  let answer: Promise<boolean> | undefined;
  return () =>
    (answer ??= plugin()
      .canPage()
      .catch((error: unknown) => {
        // Ours never answers 500 here, but some plugins do for any route that they lack.
        if (error instanceof MemoryPluginError && error.status === 500) return false;
        answer = undefined;
        throw error;
      }));
}

/** Every fact of a namespace, a page at a time. */
export async function* scanFacts(plugin: MemoryClient, name: string): AsyncGenerator<Memory[]> {
  let after: string | undefined;
  do {
    const query = { after, limit: PAGE_ROWS };
    const { memories } = await plugin.scanMemories({ params: { name }, query });
    yield memories.filter(({ kind }) => kind === 'fact');
    const last = memories[PAGE_ROWS - 1]?.id;
    if (last !== undefined && last === after) throw new Error('the plugin repeats a page');
    after = last;
  } while (after !== undefined);
}
