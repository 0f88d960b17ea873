import { temporaryStore } from '@ligand/server-kit/testing';
import { expect, it, onTestFinished } from 'vitest';
import { openPostgresStore } from '../postgres/store.js';
import { serveMemoryStore } from '../server/serve.js';
import { checkMemoryPlugin } from './check-memory-plugin.js';

it(
  'passes the built-in store on every check, with none skipped',
  { timeout: 120_000 },
  async () => {
    const place = await temporaryStore();
    onTestFinished(() => place.dispose());
    const server = await serveMemoryStore(() => openPostgresStore(place), {
      port: 0,
      createNamespaces: true,
    });
    onTestFinished(() => server.close());

    const { ok, results } = await checkMemoryPlugin(server.url, { timeoutMs: 60_000 });

    expect(results.filter(({ outcome }) => outcome !== 'passed')).toEqual([]);
    expect(ok).toBe(true);
  },
);
