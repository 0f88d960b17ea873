import { createMapStore } from '@ligand/examples/map-store';
import { serveMemoryStore, type MemoryStore } from '@ligand/memory';
import { describe, expect, it, onTestFinished } from 'vitest';
import { runInProcess } from '../../test-support/run-in-process.js';

async function check(changes: Partial<MemoryStore>, ...flags: string[]) {
  const server = await serveMemoryStore(
    { ...createMapStore(), capabilities: ['fts'], ...changes },
    { port: 0 },
  );
  onTestFinished(() => server.close());
  return runInProcess(['memory', 'check', server.url, ...flags]);
}

describe('ligand memory check', () => {
  it('exits with 0 for a sound plugin, and says what it skipped', async () => {
    const listeners = process.listenerCount('SIGINT');
    const { code, stdout } = await check({});
    expect(stdout).toContain(
      'skip  A pinned memory ranks first (pin)\n      The plugin does not list pin.\n',
    );
    expect(stdout).toMatch(/\n\d+ passed, 0 failed, 4 skipped\.\n$/);
    expect(code).toBe(0);
    expect(process.listenerCount('SIGINT')).toBe(listeners);
  });

  it('exits with 1 for a faulty one, and can report as JSON', async () => {
    const { code, stdout } = await check({ forget: async () => true }, '--json');
    expect(JSON.parse(stdout).results).toContainEqual(
      expect.objectContaining({ id: 'commit-and-forget', outcome: 'failed' }),
    );
    expect(code).toBe(1);
  });
});

it('prints the memory document with ligand openapi memory', async () => {
  const { stdout } = await runInProcess(['openapi', 'memory']);
  expect(JSON.parse(stdout).info.title).toBe('Molecule Memory Plugin v1');
});
