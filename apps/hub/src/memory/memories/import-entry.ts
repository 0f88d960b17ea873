import type { PlatformContract, RouteRequest } from '@ligand/contracts';
import { memoryScope, memoryWire } from '@ligand/contracts/internal/memory';
import { badRequest, notFound } from '@ligand/server-kit';
import { admitContent, admitTime } from './content.js';
import type { Directory, Listed, Reference } from './directory.js';
import { assertMayWrite, namespaceFor, namespaceOwnedBy } from './namespaces.js';
import type { Admitted } from './write.js';

export type ImportEntry = RouteRequest<PlatformContract['admin']['importMemories']>['body'][number];

/** Checks an entry, and finds its place in this hub's tree. */
export function admitEntry(directory: Directory, entry: ImportEntry): Admitted {
  const scope = oneOf('scope', memoryScope.options, entry.scope) ?? 'LOCAL';
  const memory = admitParticulars(entry);

  const { workspace_id: id, workspace_path: path, workspace_name: name } = entry;
  // Someone who edits the name in an export means that workspace, and its team.
  const isEdited = path !== undefined && name !== undefined && path.at(-1) !== name;
  const author = theOne(directory, isEdited ? { name } : { id, path, name });
  assertMayWrite(author, scope);
  const namesTeam = scope === 'TEAM' && !isEdited && (entry.team_id ?? entry.team_path);
  const namespace = namesTeam
    ? namespaceOwnedBy(theOne(directory, { id: entry.team_id, path: entry.team_path }).id, scope)
    : namespaceFor(author, scope);
  return { ...memory, namespace, authorId: author.id };
}

/** Checks what an entry says of the memory itself. */
export function admitParticulars(
  entry: Partial<ImportEntry>,
): Omit<Admitted, 'namespace' | 'authorId'> {
  return {
    content: admitContent(entry.content ?? ''),
    label: entry.namespace,
    kind: oneOf('kind', memoryWire.memoryKind.options, entry.kind),
    source: oneOf('source', memoryWire.memorySource.options, entry.source),
    pin: entry.pin,
    createdAt: admitTime('created_at', entry.created_at),
    expiresAt: admitTime('expires_at', entry.expires_at),
  };
}

function theOne(directory: Directory, reference: Reference): Listed {
  const [first, second] = directory.match(reference);
  const name = JSON.stringify(reference.path?.join(' / ') ?? reference.name ?? reference.id ?? '');
  if (!first) throw notFound(`No workspace is called ${name}.`, 'Create it, and import again.');
  if (!second) return first;
  throw badRequest(`Several workspaces are called ${name}.`, 'Set workspace_id, or rename one.');
}

function oneOf<Option extends string>(
  field: string,
  options: readonly Option[],
  written: string | undefined,
): Option | undefined {
  const wanted = written?.trim().toLowerCase();
  if (!wanted) return undefined;
  const found = options.find((option) => option.toLowerCase() === wanted);
  if (!found) throw badRequest(`The ${field} is not known.`, `Use ${options.join(', ')}.`);
  return found;
}
