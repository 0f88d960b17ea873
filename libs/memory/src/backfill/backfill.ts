import type { MemoryClient } from '@ligand/client';
import { LigandError } from '@ligand/contracts';
import type { Kysely } from 'kysely';
import { copy } from './copy.js';
import type { Flags } from './flags.js';
import type { Output } from './output.js';
import { askPaging } from './paging.js';
import { readSource } from './source.js';
import { verify } from './verify.js';

/** Runs one mode against an open database. Resolves to whether all went well. */
export function backfill<Schema>(
  db: Kysely<Schema>,
  setup: { flags: Flags; output: Output; plugin: () => MemoryClient },
): Promise<boolean> {
  return readSource(db, async (source) => {
    const { mode, workspace } = setup.flags;
    const job = {
      ...setup,
      source,
      canPage: askPaging(setup.plugin),
      tree: await source.parents(),
    };
    if (mode === 'verify') return verify(job);
    if (workspace === undefined || job.tree.has(workspace)) return copy(job);
    throw new LigandError({
      code: 'unknown_workspace',
      message: 'No workspace has the id given to -workspace.',
      hint: 'Give an id from the workspaces table, not a name.',
    });
  });
}
