import { createMemoryClient } from '@ligand/client';
import { startProgram, temporaryStore } from '@ligand/testing';
import { describe, expect, it, onTestFinished } from 'vitest';
import { otherServer, scratchFolder } from '../../test-support/fixtures.js';
import { runInProcess } from '../../test-support/run-in-process.js';
import { serveSettings } from './serve-settings.js';

describe('ligand memory serve', () => {
  it('serves on loopback, and ends cleanly on SIGTERM', async () => {
    const place = await temporaryStore();
    onTestFinished(() => place.dispose());
    const program = startProgram('ligand', ['memory', 'serve', '--data', place.dataDir], {
      env: { MEMORY_PLUGIN_LISTEN_ADDR: ':0', MEMORY_PLUGIN_DATABASE_URL: place.url ?? '' },
    });
    onTestFinished(async () => void (await program.stop('SIGKILL')));
    const [baseUrl] = await program.printed(/http:\/\/127\.0\.0\.1:\d+/);

    const plugin = createMemoryClient({ baseUrl, timeoutMs: 30_000 });
    const params = { name: 'team:blue' };
    const embedding = [0, 2];
    await plugin.upsertNamespace({ params, body: { kind: 'team' } });
    await plugin.commitMemory({
      params,
      body: { content: 'Tabs', kind: 'fact', source: 'user', embedding },
    });
    expect(
      await plugin.searchMemories({ body: { namespaces: [params.name], embedding } }),
    ).toMatchObject({
      memories: [{ content: 'Tabs', score: 1 }],
    });
    // A Molecule server writes without creating the namespace.
    const write = (name: string) =>
      plugin.commitMemory({
        params: { name },
        body: { content: 'A', kind: 'fact', source: 'agent' },
      });
    expect(await write('workspace:new')).toMatchObject({ namespace: 'workspace:new' });
    await expect(write('custom:new')).rejects.toMatchObject({ status: 404 });
    expect(await program.stop('SIGTERM')).toMatchObject({ code: 0, stderr: '' });
  });

  it('says that a port is busy', async () => {
    const { port } = await otherServer();
    const args = ['memory', 'serve', '--port', port, '--data', await scratchFolder()];
    const { code, stderr } = await runInProcess(args);
    expect(code).toBe(1);
    expect(stderr).toContain(`Port ${port} on 127.0.0.1 is already in use.`);
  });

  it.each([
    [' :9200 ', {}, { host: undefined, port: 9200 }],
    ['[::1]:9200', {}, { host: '::1', port: 9200 }],
    ['0.0.0.0:9200', { port: 0 }, { host: '0.0.0.0', port: 0 }],
    ['0.0.0.0:9200', { host: 'localhost' }, { host: 'localhost', port: 9200 }],
  ])('reads the address %j under the flags %j', (address, flags, settings) => {
    expect(serveSettings(flags, { MEMORY_PLUGIN_LISTEN_ADDR: address })).toMatchObject(settings);
  });

  it.each(['localhost', ':65536', 'http://localhost:9100'])('refuses the address %j', (address) => {
    const read = () => serveSettings({}, { MEMORY_PLUGIN_LISTEN_ADDR: address });
    expect(read).toThrow('not an address and a port');
  });
});
