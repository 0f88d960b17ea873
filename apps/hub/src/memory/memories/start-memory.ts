import { attachPostgresStore } from '@ligand/memory/postgres';
import { vectorChore } from './add-vectors.js';
import type { Backend } from './backend.js';
import { builtInBackend } from './built-in-backend.js';
import { eraseExpired, reportUnlessOutage } from './clean-up.js';
import { createMemoryService } from './create-memory-service.js';
import type { MemoryDeps } from './deps.js';
import { createEmbedder } from './embedder.js';
import { followWorkspaces } from './follow-workspaces.js';
import type { MemoryService } from './memory-service.js';
import { pluginBackend } from './plugin-backend.js';

const UPKEEP_EVERY_MS = 60_000;
const VECTORS_EVERY_MS = 5000;

/** Opens the store that the settings name. It waits for no plugin, and for no move of old rows. */
export async function startMemory(
  hub: MemoryDeps,
  onClose: (undo: () => Promise<void>) => void,
): Promise<MemoryService> {
  const { db, activity, cluster, logger, stopping, settings } = hub;
  const embedder = settings.embeddings && createEmbedder(settings.embeddings, logger);
  const backend = await openBackend(hub, onClose);
  const parts = { db, activity, cluster, logger, stopping, backend, embedder };
  const memory = createMemoryService(parts);
  followWorkspaces(hub.workspaceHooks, memory);

  const firstMove = memory.catchUp();
  onClose(() => firstMove);
  hub.every(UPKEEP_EVERY_MS, 'memory upkeep', async () => {
    await memory.catchUp();
    await eraseExpired(parts).catch(reportUnlessOutage(logger));
  });
  if (embedder) {
    const addVectors = vectorChore(parts, embedder);
    hub.every(VECTORS_EVERY_MS, 'memory vectors', () =>
      addVectors().catch(reportUnlessOutage(logger)),
    );
  }
  return memory;
}

async function openBackend(
  { db, logger, settings }: MemoryDeps,
  onClose: (undo: () => Promise<void>) => void,
): Promise<Backend> {
  const { memoryPluginUrl, memoryPluginTimeoutMs } = settings;
  if (memoryPluginUrl) return pluginBackend(memoryPluginUrl, memoryPluginTimeoutMs);
  const store = await attachPostgresStore(db, {
    onError: (error) => logger.error('The memory store reported a fault', error),
  });
  onClose(() => store.close());
  return builtInBackend(store);
}
