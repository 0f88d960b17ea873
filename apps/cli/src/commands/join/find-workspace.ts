import { LigandError, type Peer } from '@ligand/contracts';
import { printable } from '@ligand/cli-adapter/internal';

const MOST_NAMED = 20;

/**
 * The workspace that a person means by an id or a name, in any letter case. Of several, it is the
 * one spelled exactly so, and then the one under `parentId`.
 */
export function findWorkspace<Found extends Peer>(
  all: readonly Found[],
  wanted: string,
  parentId?: string,
): Found | undefined {
  const fold = (text: string): string => text.normalize().toLowerCase();
  let matches = all.filter(({ id, name }) => [id, fold(name)].includes(fold(wanted)));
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

export function findParent(all: readonly Peer[], wanted: string): Peer {
  const parent = findWorkspace(all, wanted);
  if (parent) return parent;
  const names = all.map(({ name }) => printable(name));
  throw new LigandError({
    code: 'unknown_parent',
    message: `No workspace is named "${wanted}", so it cannot be the parent.`,
    hint: `Join it first, or leave out --parent.${names.length > 0 ? ` The hub has: ${someOf(names)}.` : ''}`,
  });
}

function someOf(items: readonly string[]): string {
  const rest = items.length - MOST_NAMED;
  return items.slice(0, MOST_NAMED).join(', ') + (rest > 0 ? ` and ${rest} more` : '');
}
