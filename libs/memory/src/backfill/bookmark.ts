import { MemoryPluginError } from '@ligand/client';
import { uuid } from '@ligand/contracts/routing';
import * as z from 'zod';
import type { Job } from './job.js';

const bookmark = z.object({ version: z.literal(1), after: uuid, failed: z.int() });

/** The last row that a limited run took, and how many rows have failed up to it. */
export type Bookmark = Omit<z.output<typeof bookmark>, 'version'>;

/** It is kept in the plugin, as the source is only read and a new plugin must start from nothing. */
function namespaceOf({ flags }: Job): string {
  return `custom:backfill:${flags.workspace ?? 'all'}`;
}

/** A bookmark that is unreadable, or not about this database, is ignored: copying twice is safe. */
export async function readBookmark(job: Job): Promise<Bookmark | undefined> {
  const body = { namespaces: [namespaceOf(job)] };
  const found = await job.plugin().searchMemories({ body }).catch(unlessNotFound);
  const saved = parse(found?.memories[0]?.content ?? '');
  return saved && (await job.source.row(saved.after)) ? saved : undefined;
}

export async function saveBookmark(job: Job, saved: Bookmark): Promise<void> {
  const params = { name: namespaceOf(job) };
  const content = JSON.stringify({ version: 1, ...saved });
  const plugin = job.plugin();
  await removeBookmark(job);
  await plugin.upsertNamespace({ params, body: { kind: 'custom' } });
  await plugin.commitMemory({ params, body: { content, kind: 'checkpoint', source: 'runtime' } });
}

export async function removeBookmark(job: Job): Promise<void> {
  const params = { name: namespaceOf(job) };
  await job.plugin().deleteNamespace({ params }).catch(unlessNotFound);
}

function parse(text: string): Bookmark | undefined {
  try {
    return bookmark.parse(JSON.parse(text));
  } catch {
    return undefined;
  }
}

function unlessNotFound(error: unknown): undefined {
  if (error instanceof MemoryPluginError && error.code === 'not_found') return undefined;
  throw error;
}
