import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { startMoleculeStandIn } from '@ligand/testing';
import { expect, onTestFinished, test, vi } from 'vitest';
import { EchoAdapter, folderOf, recordingLogger } from '../test-support/adapters.js';
import { runtimeCapabilities } from './capabilities.js';
import { runAdapter } from './run-adapter.js';
import { readSnapshot } from './snapshot.js';

const FILE = '.agent_snapshot.json';

async function workspace(files: Record<string, string> = {}) {
  const platform = await startMoleculeStandIn();
  onTestFinished(() => platform.stop());
  const { id: workspaceId, token } = platform.addWorkspace();
  const [stateDir, logger] = [folderOf(files), recordingLogger()];
  const agent = {
    platformUrl: platform.url,
    workspaceId,
    token,
    stateDir,
    logger,
    heartbeatIntervalMs: 50,
  };
  const beat = () => platform.seen('registry.heartbeat').at(-1)?.body;
  const run = async (adapter: EchoAdapter) => {
    const stop = new AbortController();
    const onReady = vi.fn();
    const end = runAdapter(adapter, {
      agent,
      config: { model: 'local:rules' },
      signal: stop.signal,
      onReady,
    });
    await Promise.race([
      end,
      expect.poll(() => onReady.mock.calls.length > 0 && beat()).toBeTruthy(),
    ]).finally(() => stop.abort());
    return end;
  };
  const read = (name: string) => readFileSync(join(stateDir, name), 'utf8');
  return { token, logger, beat, run, read, stateDir };
}

test('capabilities and the idle time-out reach the heartbeat', async () => {
  const { run, beat } = await workspace();
  const adapter = new EchoAdapter();
  adapter.capabilities = () => runtimeCapabilities({ providesNativeStatusMgmt: true });
  adapter.idleTimeoutOverride = () => 900;

  expect(await run(adapter)).toBe('stopped');
  expect(beat()?.runtime_metadata).toEqual({
    capabilities: {
      heartbeat: false,
      scheduler: false,
      session: false,
      status_mgmt: true,
      retry: false,
      activity_decoration: false,
      channel_dispatch: false,
    },
    idle_timeout_seconds: 900,
  });
});

test('the session comes back, without its secrets', async () => {
  const { run, token } = await workspace();
  const [first, second] = [new EchoAdapter(), new EchoAdapter()];
  first.sessionId = 'Zq8'.repeat(14);
  first.transcript = [`I hold ${token}`, { apiKey: 'short', text: 'Bearer abc123' }, 'plain'];
  await run(first);
  await run(second);

  expect(second.sessionId).toBe(first.sessionId);
  expect(second.transcript).toEqual([
    'I hold [REDACTED]',
    { apiKey: '[REDACTED]', text: '[REDACTED:BEARER_TOKEN]' },
    'plain',
  ]);
});

test('a damaged snapshot is set aside', async () => {
  const { run, read, logger } = await workspace({ [FILE]: '{"vers' });
  await run(new EchoAdapter());
  expect(read(`${FILE}.unreadable`)).toBe('{"vers');
  expect(logger.lines.join()).toContain('unreadable');
});

test('a newer snapshot is refused, and kept', async () => {
  const { stateDir, read } = await workspace({ [FILE]: '{"version":2}' });
  expect(() => readSnapshot(stateDir, recordingLogger())).toThrow('has format 2');
  expect(read(FILE)).toBe('{"version":2}');
});
