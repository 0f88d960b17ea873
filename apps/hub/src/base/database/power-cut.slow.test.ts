import { appendFile, rename, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { messageSend } from '@ligand/contracts';
import type { TestWorkspace } from '@ligand/testing';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { allTexts, bulkyText, hubSite, missingFrom } from '../../test-support/hub-on-folder.js';
import type { HubSite } from '../../test-support/hub-on-folder.js';

const SIMULATOR = new URL('../../test-support/power-cut.js', import.meta.url);
const SEED = Number(process.env.POWER_CUT_SEED ?? 1);
const draws = fc.sample(fc.noBias(fc.integer({ min: 1, max: 999 })), { seed: SEED, numRuns: 50 });
/** A seeded point between two numbers. */
const between = (low: number, high: number) =>
  Math.ceil(low + ((high - low) * draws.pop()!) / 1000);

interface Cut {
  cutAtStep: number;
  countFromReady?: boolean;
  luck?: number;
}

/** Runs a hub until its power is cut, and leaves the folder as the disk would have it. */
async function untilCut(site: HubSite, cut: Cut, work?: () => Promise<void>) {
  const POWER_CUT = JSON.stringify({ root: site.root, seed: SEED, ...cut });
  const hub = site.start({ env: { NODE_OPTIONS: `--import=${SIMULATOR.href}`, POWER_CUT } });
  const printed = await hub.ready;
  expect(printed !== undefined, 'the hub got as far as serving').toBe(work !== undefined);
  await work?.();
  expect(await hub.ended).toBe('SIGKILL');
  expect(hub.stderr()).toBe('');
  await rm(site.root, { recursive: true });
  await rename(`${site.root}.after`, site.root);
  return { stepsToStart: parseInt(printed ?? '') };
}

/** Four senders, of small and large messages, go on until the hub is gone. */
async function sendUntilCut(site: HubSite, agent: TestWorkspace, acknowledged: string[]) {
  const send = async (bytes: number) => {
    for (;;) {
      const text = bulkyText(bytes);
      const body = messageSend({ text, messageId: crypto.randomUUID() });
      // A sender that gave up on a slow hub would leave it short of its cut.
      await site.admin.a2a.send({ params: agent.params, body, timeoutMs: 300_000, retries: 0 });
      acknowledged.push(text);
    }
  };
  const ends = await Promise.allSettled([40, 400, 20_000, 400_000].map(send));
  for (const end of ends) expect(end).not.toHaveProperty('reason.status', expect.any(Number));
}

it.runIf(process.platform === 'linux')(
  'keeps every acknowledged write through power cuts at the first start, at work and in recovery',
  { timeout: 600_000 },
  async () => {
    const site = await hubSite();
    const acknowledged: string[] = [];
    let agent: TestWorkspace;

    // A first cut at work, on another folder, shows how long a first start is.
    const other = await hubSite();
    const joinOnce = async () => void (await other.join('any').catch(() => undefined));
    const first = await untilCut(other, { cutAtStep: 1, countFromReady: true }, joinOnce);
    // The files are unpacked first, and then come the migrations.
    await untilCut(site, { cutAtStep: between(0, first.stepsToStart * 0.6), luck: 0.5 });
    await untilCut(site, { cutAtStep: between(first.stepsToStart * 0.7, first.stepsToStart) });

    await untilCut(site, { cutAtStep: between(300, 600), countFromReady: true }, async () => {
      agent = await site.join('agent');
      const body = { key: 'API_KEY', value: 'hush' };
      await site.admin.secrets.set({ params: agent.params, body });
      await sendUntilCut(site, agent, acknowledged);
    });
    const expectAllKept = async () =>
      expect(missingFrom(await allTexts(site, agent), acknowledged)).toEqual([]);

    // The longer run passes a checkpoint.
    for (const [luck, low, high] of [
      [0, 2000, 3500],
      [0.5, 600, 2000],
    ] as const) {
      const cut = { cutAtStep: between(low, high), countFromReady: true, luck };
      const { stepsToStart } = await untilCut(site, cut, () =>
        sendUntilCut(site, agent, acknowledged),
      );
      await untilCut(site, { cutAtStep: between(stepsToStart * 0.6, stepsToStart), luck });
    }

    // Without syncing the same cut does lose writes, so the simulator is to be believed.
    await appendFile(join(site.dataDir, 'database', 'postgresql.auto.conf'), 'fsync = off\n');
    const whole = site.start();
    await whole.ready;
    await expectAllKept();
    expect(acknowledged.length).toBeGreaterThan(50);
    expect(await agent!.api.secrets.values({ params: agent!.params })).toEqual({ API_KEY: 'hush' });
    whole.child.kill();
    await whole.ended;
    const unsynced: string[] = [];
    await untilCut(site, { cutAtStep: 400, countFromReady: true }, () =>
      sendUntilCut(site, agent, unsynced),
    );
    await site.start().ready;
    expect(missingFrom(await allTexts(site, agent!), unsynced)).not.toEqual([]);
  },
);
