import { LigandError, type Peer } from '@ligand/contracts';
import { printable } from '@ligand/cli-adapter/internal';
import { foldCase, someOf, suggest } from './suggest.js';

/**
 * The workspace that a person means by an id or a name, in any letter case. Of several, it is the
 * one spelled exactly so, and then the one under `parentId`.
 */
export function findWorkspace<Found extends Peer>(
  all: readonly Found[],
  wanted: string,
  parentId?: string,
): Found | undefined {
  let matches = all.filter(({ id, name }) => [id, foldCase(name)].includes(foldCase(wanted)));
  const prefer = (isBetter: (workspace: Found) => boolean): void => {
    if (matches.some(isBetter)) matches = matches.filter(isBetter);
  };
  prefer(({ name }) => name === wanted);
  prefer(({ parent_id }) => parent_id === parentId);
  if (matches.length <= 1) return matches[0];

  const describe = ({ id, parent_id }: Peer): string => {
    const parent = all.find((workspace) => workspace.id === parent_id);
    return `${id} (${parent ? `under ${printable(parent.name)}` : 'top level'})`;
  };
  throw new LigandError({
    code: 'ambiguous_name',
    message: `${matches.length} workspaces are named "${wanted}".`,
    hint: `Give an id in place of the name: ${someOf(matches.map(describe))}.`,
  });
}

/** As {@link findWorkspace}, but a name that is not there is an error with a suggestion. */
export function requireWorkspace<Found extends Peer>(all: readonly Found[], wanted: string): Found {
  const found = findWorkspace(all, wanted);
  if (found) return found;
  throw new LigandError({
    code: 'unknown_agent',
    message: `No agent is named "${printable(wanted)}".`,
    hint:
      suggest(wanted, namesOf(all)) ??
      'The hub has no agents yet. Add one with `ligand join NAME`.',
  });
}

export function findParent(all: readonly Peer[], wanted: string): Peer {
  const parent = findWorkspace(all, wanted);
  if (parent) return parent;
  throw new LigandError({
    code: 'unknown_parent',
    message: `No workspace is named "${wanted}", so it cannot be the parent.`,
    hint: `Join it first, or leave out --parent. ${suggest(wanted, namesOf(all)) ?? ''}`.trim(),
  });
}

const namesOf = (all: readonly Peer[]): string[] => all.map(({ name }) => name);
