import { createMemoryClient, MemoryPluginError } from '@ligand/client';
import type { Memory, MemoryKind } from '@ligand/contracts';
import { memoryWire } from '@ligand/contracts/internal/memory';
import type { ScanPage } from '@ligand/memory';
import { badRequest, HttpError } from '@ligand/server-kit';
import { scanAll, scanFor, type Backend } from './backend.js';
import { parseNamespace } from './namespaces.js';

const PROBE_EVERY_MS = 60_000;
const FULL_PAGE = memoryWire.searchLimits.most;

/** Export meets a plugin that holds more than its search can list. */
export const LISTING_INCOMPLETE = 'memory_listing_incomplete';

/** Another plugin. Nothing is sent until it is needed, so it may start after the hub. */
export function pluginBackend(baseUrl: string, timeoutMs: number | undefined): Backend {
  const plugin = createMemoryClient({ baseUrl, timeoutMs });
  const created = new Set<string>();
  const probe = forAWhile(() => plugin.probe());
  const canPage = forAWhile(() => plugin.canPage());
  const canRank = forAWhile(
    async () => (await canPage()) && (await plugin.getPaging()).ranking === true,
  );

  async function ensureNamespace(name: string): Promise<void> {
    if (created.has(name)) return;
    await plugin.upsertNamespace({ params: { name }, body: { kind: parseNamespace(name).kind } });
    created.add(name);
  }

  const search: Backend['search'] = async (body) =>
    (await plugin.searchMemories({ body }).catch(explain)).memories;

  const scanOf = (name: string) => async (query: ScanPage) =>
    (await plugin.scanMemories({ params: { name }, query }).catch(explain)).memories;

  async function listAll(namespace: string, kind?: MemoryKind): Promise<Memory[]> {
    const page = await search({ namespaces: [namespace], kinds: kind && [kind], limit: FULL_PAGE });
    if (page.length < FULL_PAGE) {
      return page.filter((row) => row.namespace === namespace && (!kind || row.kind === kind));
    }
    if (kind) throw cannotPage(namespace, kind);
    const kinds = memoryWire.memoryKind.options;
    return (await Promise.all(kinds.map((each) => listAll(namespace, each)))).flat();
  }

  return {
    hasLongPages: false,
    canPage,
    search,
    canRank,
    rank: async (body) => (await plugin.rankMemories({ body }).catch(explain)).memories,

    async read(name, ids) {
      if (await canPage()) return scanFor(ids, scanOf(name));
      const pages = memoryWire.memoryKind.options.map((kind) =>
        search({ namespaces: [name], kinds: [kind], limit: FULL_PAGE }),
      );
      const rows = (await Promise.all(pages)).flat().filter((row) => row.namespace === name);
      return ids.flatMap((id) => rows.find((row) => row.id === id) ?? []);
    },

    async can(capability) {
      await probe();
      return plugin.supports(capability);
    },

    async write(name, body, created_at) {
      const keepsTimes = await canPage();
      const attempt = async (): Promise<string> => {
        try {
          await ensureNamespace(name);
          const params = { name };
          const { id } = await (keepsTimes
            ? plugin.importMemory({ params, body: { ...body, created_at } })
            : plugin.commitMemory({ params, body }));
          return id;
        } catch (error) {
          // The plugin may have lost the namespace since it was made.
          created.delete(name);
          throw error;
        }
      };
      return attempt()
        .catch((error: unknown) => (isRefusal(error, 404) ? attempt() : explain(error)))
        .catch(explain);
    },

    async *walk(name) {
      if (!(await canPage())) {
        yield await listAll(name);
        return;
      }
      yield* scanAll(scanOf(name));
    },

    forget: (namespace, id) =>
      plugin.forgetMemory({ params: { id }, body: { requested_by_namespace: namespace } }).then(
        () => true,
        (error: unknown) => (isRefusal(error, 400, 403, 404) ? false : explain(error)),
      ),

    async drop(name) {
      created.delete(name);
      await plugin.deleteNamespace({ params: { name } }).catch((error: unknown) => {
        if (!isRefusal(error, 404)) explain(error);
      });
    },
  };
}

/** Keeps a plugin's answer about itself for a minute. A failure is not kept. */
function forAWhile<Answer>(ask: () => Promise<Answer>): () => Promise<Answer> {
  let kept: { answer: Promise<Answer>; until: number } | undefined;
  return () => {
    if (kept && Date.now() < kept.until) return kept.answer;
    const answer = ask().catch((error: unknown) => {
      kept = undefined;
      return explain(error);
    });
    kept = { answer, until: Date.now() + PROBE_EVERY_MS };
    return answer;
  };
}

const isRefusal = (error: unknown, ...statuses: number[]): boolean =>
  error instanceof MemoryPluginError && statuses.includes(error.status ?? 0);

/** A plugin's own words are left out of a 503: they may quote its address or its database. */
function explain(error: unknown): never {
  if (!(error instanceof MemoryPluginError)) throw error;
  if (error.code === 'bad_request' && isRefusal(error, 400, 413, 422)) {
    throw badRequest(error.message, error.hint);
  }
  throw new HttpError(503, {
    code: 'memory_unavailable',
    message: `The memory plugin is unavailable (${error.code}).`,
    hint: "Try again shortly. If it lasts, check the plugin at the hub's MEMORY_PLUGIN_URL.",
    retryable: true,
    cause: error,
  });
}

const cannotPage = (namespace: string, kind: string): HttpError =>
  new HttpError(501, {
    code: LISTING_INCOMPLETE,
    message: `The memory plugin cannot page, and ${namespace} fills a page of ${FULL_PAGE} with the kind ${kind}, so the list would be incomplete.`,
    hint: "Copy the memories from the plugin's own database.",
  });
