import { serveMemoryStore } from '@ligand/memory';
import { checkMemoryPlugin } from '@ligand/memory/conformance';
import { expect, it, onTestFinished } from 'vitest';
import { createMapStore } from './map-store.js';

it('passes the conformance kit', async () => {
  const server = await serveMemoryStore(createMapStore(), { port: 0 });
  onTestFinished(() => server.close());

  const { ok, results } = await checkMemoryPlugin(server.url);

  expect(results.filter(({ outcome }) => outcome !== 'passed')).toMatchObject([
    { id: 'embedding', outcome: 'skipped' },
  ]);
  expect(ok).toBe(true);
});
