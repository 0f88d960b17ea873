import type { MemoryStore } from '@ligand/memory';
// #region call
import { createMemoryClient } from '@ligand/client';
// #endregion
// #region serve
import { serveMemoryStore } from '@ligand/memory';
// #endregion
// #region check
import { checkMemoryPlugin } from '@ligand/memory/conformance';
// #endregion

export async function serve(store: MemoryStore, port: number): ReturnType<typeof serveMemoryStore> {
  // #region serve
  const server = await serveMemoryStore(store, { port });
  // #endregion
  return server;
}

export async function check(url: string): Promise<unknown> {
  // #region check
  const { ok, results } = await checkMemoryPlugin(url);
  const failures = results.filter(({ outcome }) => outcome === 'failed');
  // #endregion
  return { ok, failures };
}

export async function call(baseUrl: string): Promise<unknown> {
  // #region call
  const plugin = createMemoryClient({ baseUrl });
  const params = { name: 'team:blue' };
  await plugin.upsertNamespace({ params, body: { kind: 'team' } });
  await plugin.commitMemory({
    params,
    body: { content: 'We ship on Tuesdays', kind: 'fact', source: 'user' },
  });

  await plugin.probe();
  const query = plugin.supports('fts') ? 'ship' : undefined;
  const { memories } = await plugin.searchMemories({ body: { namespaces: [params.name], query } });
  // #endregion
  return memories;
}
