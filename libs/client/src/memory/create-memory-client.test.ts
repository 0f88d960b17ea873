import { afterEach, describe, expect, it, vi } from 'vitest';
import { scriptedServer } from '../test-support/scripted-server.js';
import { createMemoryClient } from './create-memory-client.js';
import { MemoryPluginError } from './errors.js';
import { parseMemoryTimeout } from './timeout.js';

const params = { name: 'team:blue' };
const search = { body: { namespaces: [params.name] } };
const fact = { content: 'tabs', kind: 'fact', source: 'agent' } as const;
const nothing = { body: { memories: null } };

async function pluginThat(...steps: Parameters<typeof scriptedServer>) {
  const { baseUrl, received } = await scriptedServer(...steps);
  return { plugin: createMemoryClient({ baseUrl, timeoutMs: 20_000 }), received };
}

afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllEnvs();
});

describe('requests', () => {
  it('leave out defaults, and keep what clears a field', async () => {
    const { plugin, received } = await pluginThat(
      { status: 201, body: { id: '1', namespace: params.name } },
      nothing,
      { body: { ...params, kind: 'team', created_at: '2026-05-01T10:00:00Z' } },
    );
    await plugin.commitMemory({ params, body: { ...fact, pin: false } });
    await plugin.searchMemories({ body: { ...search.body, limit: 0 } });
    await plugin.patchNamespace({ params, body: { expires_at: null, metadata: {} } });
    expect(received.map(({ body }) => body)).toEqual([
      '{"content":"tabs","kind":"fact","source":"agent"}',
      '{"namespaces":["team:blue"]}',
      '{"expires_at":null,"metadata":{}}',
    ]);
  });

  it('are checked before they are sent', async () => {
    const { plugin, received } = await pluginThat(nothing);
    await expect(plugin.commitMemory({ params, body: { ...fact, content: ' ' } })).rejects.toThrow(
      /^memory-plugin: bad_request: .*body.content: must not be blank/,
    );
    expect(received).toEqual([]);
  });

  it('take the address and the time-out from the environment', async () => {
    vi.stubEnv('MEMORY_PLUGIN_URL', (await scriptedServer('hang')).baseUrl);
    vi.stubEnv('MEMORY_PLUGIN_TIMEOUT', '30ms');
    await expect(createMemoryClient().getHealth()).rejects.toThrow(/timeout: .* within 30 ms/);
  });
});

describe('a bare plugin', () => {
  it('may send null for an empty list', async () => {
    const { plugin } = await pluginThat(nothing, {
      body: { status: 'ok', version: '1', capabilities: null },
    });
    expect(await plugin.searchMemories(search)).toEqual({ memories: [] });
    expect((await plugin.probe()).capabilities).toEqual([]);
  });

  it('gets its own ids back, escaped', async () => {
    const { plugin, received } = await pluginThat({ status: 204 });
    await plugin.forgetMemory({
      params: { id: 'Row/7' },
      body: { requested_by_namespace: params.name },
    });
    expect(received).toMatchObject([
      { url: '/v1/memories/Row%2F7', body: '{"requested_by_namespace":"team:blue"}' },
    ]);
  });

  it.each([
    [404, { code: 'not_found', message: 'no such row' }, 'not_found: no such row'],
    [404, 'gone\n', 'not_found: gone'],
    [403, '', 'forbidden: status 403'],
    [418, 'x'.repeat(999), `bad_request: ${'x'.repeat(256)}`],
    [502, 'down', 'internal: down'],
    [503, { status: 'degraded' }, 'unavailable: {"status":"degraded"}'],
  ])('gives a typed error for a %i', async (status, body, text) => {
    const { plugin } = await pluginThat({ status, body });
    const error = await plugin.getHealth().catch((thrown: unknown) => thrown);
    expect(error).toBeInstanceOf(MemoryPluginError);
    expect(error).toMatchObject({
      status,
      code: text.split(':')[0],
      message: `memory-plugin: ${text}`,
    });
  });
});

it('knows the capabilities of the last good probe', async () => {
  const health = (...capabilities: string[]) => ({
    body: { status: 'ok', version: '1', capabilities },
  });
  const { plugin } = await pluginThat(health('fts', 'later'), { status: 503 }, health('pin'));
  const known = () => ['fts', 'pin'].filter((name) => plugin.supports(name));
  expect(known()).toEqual([]);
  await plugin.probe();
  await expect(plugin.probe()).rejects.toThrow();
  expect(known()).toEqual(['fts']);
  await plugin.probe();
  expect(known()).toEqual(['pin']);
});

describe('the breaker', () => {
  const outcomes = async (plugin: ReturnType<typeof createMemoryClient>, calls: number) => {
    const seen: string[] = [];
    while (seen.length < calls)
      seen.push(
        await plugin.searchMemories(search).then(
          () => 'ok',
          ({ code }) => code,
        ),
      );
    return seen.join(' ');
  };

  it('opens for 60 s after three failures in a row', async () => {
    vi.useFakeTimers({ toFake: ['Date'] });
    const { plugin, received } = await pluginThat(
      'reset',
      { status: 500 },
      { status: 500 },
      nothing,
    );
    expect(await outcomes(plugin, 4)).toBe('unreachable internal internal breaker_open');
    vi.setSystemTime(Date.now() + 59_999);
    expect(await outcomes(plugin, 1)).toBe('breaker_open');
    expect(received).toHaveLength(3);
    vi.setSystemTime(Date.now() + 1);
    expect(await outcomes(plugin, 2)).toBe('ok ok');
  });

  it('starts counting again after any other reply', async () => {
    const { plugin } = await pluginThat(
      ...[500, 500, 404, 500, 500].map((status) => ({ status })),
      nothing,
    );
    expect(await outcomes(plugin, 6)).toBe('internal internal not_found internal internal ok');
  });
});

describe('parseMemoryTimeout', () => {
  it.each([
    [undefined, 2000],
    ['', 2000],
    ['500ms', 500],
    [' 1.5S ', 1500],
    ['1m30s', 90_000],
  ])('reads %j as %i', (text, ms) => {
    expect(parseMemoryTimeout(text)).toBe(ms);
  });

  it.each(['5', '0s', '-1s', 'soon', '2s or so'])('refuses %j', (text) => {
    expect(() => parseMemoryTimeout(text)).toThrow('MEMORY_PLUGIN_TIMEOUT');
  });
});
