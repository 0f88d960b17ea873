import { MemoryPluginError } from '@ligand/client';
import { messageOf } from '@ligand/std/errors';
import type { Job } from './job.js';
import type { Placement } from './placement.js';
import type { LegacyRow } from './source.js';

export type Written =
  { readonly id: string } | { readonly failure: 'err-ns' | 'err-mem'; readonly reason: string };

/**
 * Commits first, and makes the namespace only on hearing that there is none. An upsert clears a
 * namespace's metadata and expiry, and the protocol has no other way to ask whether one exists.
 */
export async function writeRow(
  job: Job,
  row: LegacyRow,
  { namespace, content }: Placement,
): Promise<Written> {
  const params = { name: namespace.name };
  const plugin = job.plugin();
  const body = { id: row.id, content, kind: 'fact', source: 'agent' } as const;
  const commit = async (): Promise<Written> => {
    const { id } =
      row.createdAt !== null && (await job.canPage())
        ? await plugin.importMemory({ params, body: { ...body, created_at: row.createdAt } })
        : await plugin.commitMemory({ params, body });
    return { id };
  };
  try {
    return await commit();
  } catch (error) {
    if (!lacksNamespace(error)) return { failure: 'err-mem', reason: messageOf(error) };
  }
  try {
    await plugin.upsertNamespace({ params, body: { kind: namespace.kind } });
  } catch (error) {
    return { failure: 'err-ns', reason: messageOf(error) };
  }
  return commit().catch((error: unknown) => ({ failure: 'err-mem', reason: messageOf(error) }));
}

function lacksNamespace(error: unknown): boolean {
  if (!(error instanceof MemoryPluginError)) return false;
  // Molecule's own plugin answers 500, and passes on the database's words.
  return error.status === 404 || (error.status === 500 && /foreign key/i.test(error.message));
}
