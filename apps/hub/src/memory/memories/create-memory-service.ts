import { notFound } from '@ligand/server-kit';
import { liveWorkspace } from '../../team/workspaces/store.js';
import type { MemoryParts } from './backend.js';
import { dropPurged, reportUnlessOutage } from './clean-up.js';
import { admitContent, admitTime, redactionReport } from './content.js';
import { exportMemories } from './export.js';
import { forgetWithRepeats } from './forget.js';
import { importMemories } from './import.js';
import { USUAL_LABEL } from './ledger.js';
import type { MemoryService } from './memory-service.js';
import { assertMayWrite, namespaceFor, namespacesOf, writableNamespace } from './namespaces.js';
import { recall, searchAll, searchReadable } from './recall.js';
import { orgNamespaces, ownMemories, removeOwn, searchScoped } from './scoped.js';
import { moveWaiting } from './waiting.js';
import { walkPages } from './walk.js';
import { vectorsOf, writeMemory, type Admitted } from './write.js';

export function createMemoryService(parts: MemoryParts): MemoryService {
  const { db, logger } = parts;
  const refused: string[] = [];
  const moveAll = oneAtATime(() => moveWaiting(parts, refused));
  /** Whatever reads or deletes has to see the memories that were still on their way. */
  const settled = (): Promise<MemoryParts> => moveAll().then(() => parts);

  async function write(memory: Admitted): Promise<string> {
    const [vector] = await vectorsOf(parts, [memory.content]);
    return writeMemory(parts, memory, vector);
  }

  return {
    namespacesOf: (workspaceId) => namespacesOf(db, workspaceId),

    async commit(authorId, { kind, pin, ...memory }) {
      const content = admitContent(memory.content);
      const namespace = await writableNamespace(db, authorId, memory.namespace);
      const expiresAt = admitTime('expires_at', memory.expiresAt);
      const id = await write({ authorId, namespace, content, kind, pin, expiresAt });
      return { id, namespace, ...redactionReport(memory.content) };
    },

    search: async (workspaceId, search) => searchReadable(await settled(), workspaceId, search),
    recall: async (workspaceId, search) => recall(await settled(), workspaceId, search),
    searchAll: async (search) => searchAll(await settled(), search),

    async forget(workspaceId, memoryId, asked) {
      const namespace = await writableNamespace(db, workspaceId, asked);
      if (await forgetWithRepeats(await settled(), namespace, memoryId)) return;
      throw notFound(
        `There is no memory with that id in ${namespace}.`,
        'Give the id and the namespace that a search shows.',
      );
    },

    async commitScoped(authorId, { content, scope, namespace: label }) {
      const author = await liveWorkspace(db, authorId);
      assertMayWrite(author, scope);
      const namespace = namespaceFor(author, scope);
      const id = await write({ authorId, namespace, content: admitContent(content), label });
      return { id, scope, namespace: label || USUAL_LABEL, ...redactionReport(content) };
    },

    searchScoped: async (workspaceId, search) => searchScoped(await settled(), workspaceId, search),
    removeOwn: async (workspaceId, memoryId) => removeOwn(await settled(), workspaceId, memoryId),
    listOwn: async (workspaceId) => ownMemories(await settled(), workspaceId),
    exportAll: async () => exportMemories(await settled()),
    importAll: async (entries) => importMemories(await settled(), entries),

    async *walkOrgs() {
      for await (const page of walkPages(await settled(), await orgNamespaces(db))) yield* page;
    },

    catchUp: () => settled().then(dropPurged).catch(reportUnlessOutage(logger)),
  };
}

/** Each call is served by a run that starts after it, and calls that wait together share one. */
function oneAtATime(work: () => Promise<void>): () => Promise<void> {
  let running: Promise<unknown> = Promise.resolve();
  let queued: Promise<void> | undefined;
  return () =>
    (queued ??= running.then(() => {
      queued = undefined;
      const run = work();
      running = run.catch(() => undefined);
      return run;
    }));
}
