import { LigandError } from '@ligand/std/errors';

/** The bridge's scoped tools stop at the team, as Molecule's do. */
export function refuseGlobal({ scope }: { scope?: string }): void {
  if (scope !== 'GLOBAL') return;
  throw new LigandError({
    code: 'forbidden',
    message: 'The GLOBAL scope is not permitted on the MCP bridge.',
    hint: 'Use LOCAL or TEAM, or the org: namespace with commit_memory_v2 and search_memory.',
  });
}
