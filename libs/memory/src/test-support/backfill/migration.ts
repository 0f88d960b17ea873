import { createMemoryClient, type MemoryClient } from '@ligand/client';
import { memoryContract, memoryPagingContract } from '@ligand/contracts';
import { openDatabase, type Database } from '@ligand/server-kit';
import { temporaryStore } from '@ligand/server-kit/testing';
import { afterAll, beforeAll, beforeEach } from 'vitest';
import { serveMemoryStore } from '../../index.js';
import { openPostgresStore } from '../../postgres.js';
import { backfill } from '../../backfill/backfill.js';
import { parseFlags, type Flags } from '../../backfill/flags.js';
import { Output } from '../../backfill/output.js';
import { Capture } from './capture.js';
import { addMemory, addWorkspace, createLegacyTables, type LegacyTables } from './legacy-tables.js';

export interface PluginRequest {
  readonly method: string;
  readonly body: string;
  /** The URL and the body. */
  readonly text: string;
}

export interface Conditions {
  /** Makes it a plugin that lists these, and cannot page. */
  readonly capabilities?: readonly string[];
  /** Answers a request in the plugin's place. */
  readonly intercept?: (request: PluginRequest) => Response | undefined;
  readonly terminal?: boolean;
}

export interface Migration {
  readonly workspace: (parent?: string, status?: string) => Promise<string>;
  readonly memory: (
    owner: string,
    scope: string,
    text: string,
    at?: string | null,
  ) => Promise<string>;
  readonly plugin: () => MemoryClient;
  readonly contents: (namespace: string) => Promise<string[]>;
  readonly run: (
    line: string,
    conditions?: Conditions,
  ) => Promise<{ ok: boolean; stdout: string; stderr: string; requests: PluginRequest[] }>;
}

export function refusal(status: number, message = 'refused'): Response {
  return Response.json({ code: status === 503 ? 'unavailable' : 'internal', message }, { status });
}

/** The old tables, emptied for each test, and the built-in plugin on a database of its own. */
export function useMigration(): Migration {
  let source: Database<LegacyTables>;
  let baseUrl: string;
  const cleanUps: (() => Promise<void>)[] = [];

  beforeAll(async () => {
    const [from, to] = [await temporaryStore(), await temporaryStore()];
    cleanUps.push(
      () => from.dispose(),
      () => to.dispose(),
    );
    source = await openDatabase({ ...from, name: 'legacy', migrations: {} });
    const server = await serveMemoryStore(() => openPostgresStore(to), { port: 0 });
    cleanUps.unshift(
      () => source.close(),
      () => server.close(),
    );
    baseUrl = server.url;
    await createLegacyTables(source.db);
  });
  beforeEach(async () => {
    await source.db.deleteFrom('agent_memories').execute();
    await source.db.deleteFrom('workspaces').execute();
  });
  afterAll(async () => {
    for (const cleanUp of cleanUps) await cleanUp();
  });

  const connect = (through?: typeof fetch): MemoryClient =>
    createMemoryClient({ baseUrl, timeoutMs: 60_000, fetch: through });
  return {
    workspace: (...args) => addWorkspace(source.db, ...args),
    memory: (...args) => addMemory(source.db, ...args),
    plugin: connect,
    async contents(name) {
      const { memories } = await connect().searchMemories({ body: { namespaces: [name] } });
      return memories.map(({ content }) => content);
    },
    async run(line, conditions = {}) {
      const requests: PluginRequest[] = [];
      const [stdout, stderr] = [new Capture(), new Capture(conditions.terminal)];
      const ok = await backfill(source.db, {
        flags: parseFlags(line.split(' ')) as Flags,
        output: new Output({ stdout, stderr }),
        plugin: () => connect(fetchUnder(conditions, requests)),
      });
      return { ok, stdout: stdout.text, stderr: stderr.text, requests };
    },
  };
}

function fetchUnder({ capabilities, intercept }: Conditions, log: PluginRequest[]): typeof fetch {
  return async (input, init) => {
    const sent = new Request(input, init);
    const body = await sent.clone().text();
    const request = { method: sent.method, body, text: `${sent.url} ${body}` };
    log.push(request);
    if (capabilities && sent.url.includes(memoryPagingContract.paging.getPaging.path))
      return new Response('no such route', { status: 404 });
    if (capabilities && sent.url.endsWith(memoryContract.v1.getHealth.path))
      return Response.json({ status: 'ok', version: '1.0.0', capabilities });
    return intercept?.(request) ?? fetch(sent);
  };
}
