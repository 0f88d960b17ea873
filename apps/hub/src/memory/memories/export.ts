import type { PlatformContract, RouteBody } from '@ligand/contracts';
import { redactSecrets } from '@ligand/redact';
import type { MemoryParts } from './backend.js';
import { readDirectory, type Listed } from './directory.js';
import { namespacesWrittenBy, type MemoryRecord } from './ledger.js';
import { allOwnedBy, parseNamespace } from './namespaces.js';
import { spoolOldestFirst, type Spool } from './spool.js';
import { walkPages } from './walk.js';

type Exported = RouteBody<PlatformContract['admin']['exportMemories'], 200>[number];

/** Reads everything before it gives anything, so a failure is an error and never a short export. */
export function exportMemories(parts: MemoryParts): Promise<Spool> {
  return spoolOldestFirst(exportedPages(parts));
}

async function* exportedPages(parts: MemoryParts): AsyncGenerator<Exported[], void> {
  const { byId } = await readDirectory(parts.db);
  const ids = [...byId.keys()];
  const namespaces = new Set([
    ...ids.flatMap(allOwnedBy),
    ...(await namespacesWrittenBy(parts.db, ids)),
  ]);
  for await (const page of walkPages(parts, [...namespaces])) {
    yield page.flatMap((memory) => asExported(memory, byId));
  }
}

/** A memory whose author was purged goes under the owner of its namespace. */
function asExported(memory: MemoryRecord, byId: ReadonlyMap<string, Listed>): Exported[] {
  const owner = byId.get(parseNamespace(memory.namespace).ownerId);
  const author = byId.get(memory.authorId) ?? owner;
  if (!author) return [];
  return [
    {
      id: memory.id,
      content: redactSecrets(memory.content),
      scope: memory.scope,
      namespace: memory.label,
      created_at: memory.created_at,
      workspace_name: author.name,
      workspace_id: author.id,
      workspace_path: author.path,
      ...(memory.scope === 'TEAM' && owner && { team_id: owner.id, team_path: owner.path }),
      kind: memory.kind,
      source: memory.source,
      pin: memory.pin || undefined,
      expires_at: memory.expires_at ?? undefined,
    },
  ];
}
