import { spawnSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { readdir, rm, stat, statfs, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { LigandError } from '@ligand/contracts';
import { hasCode } from '@ligand/std/errors';
import { expect, it } from 'vitest';
import { allTexts, bulkyText, hubSite, missingFrom } from '../../test-support/hub-on-folder.js';
import { say } from '../../test-support/messages.js';

const MB = 2 ** 20;
const PRIVATE_MOUNTS = ['unshare', '--map-root-user', '--mount'];
const canMount = spawnSync('env', [...PRIVATE_MOUNTS, 'true']).status === 0;

it.runIf(canMount)(
  'names a full disk, recovers when there is room, and ends when told',
  async () => {
    const site = await hubSite();
    const mount = 'mount -t tmpfs -o size=100m tmpfs "$0" && exec "$@"';
    const hub = site.start({ wrapper: [...PRIVATE_MOUNTS, 'sh', '-c', mount, site.root] });
    await hub.ready;
    const disk = `/proc/${hub.child.pid}/root${site.root}`;
    const filler = join(disk, 'filler');
    const agent = await site.join('agent');
    const acknowledged: string[] = [];
    const health = async () => {
      const response = await fetch(`${site.url}/health`);
      return [response.status, await response.text()];
    };
    const send = async () => {
      const text = bulkyText(400_000);
      await say({ api: site.admin }, agent, text);
      acknowledged.push(text);
    };

    async function runOutOfSpace(leftBytes: number) {
      const { bavail, bsize, blocks } = await statfs(disk);
      expect(blocks * bsize).toBe(100 * MB);
      await writeFile(filler, Buffer.alloc(bavail * bsize - leftBytes)).catch((error: unknown) => {
        // The hub may have taken some room since, which leaves the disk just as full.
        if (!hasCode(error, 'ENOSPC')) throw error;
      });
      const refusals: unknown[] = [];
      while (refusals.length < 3) await send().catch((error: unknown) => refusals.push(error));
      for (const refusal of refusals) {
        expect(refusal).toBeInstanceOf(LigandError);
        expect(refusal).toMatchObject({
          status: 503,
          message: expect.stringContaining('disk is full'),
        });
      }
      expect(await health()).toEqual([503, expect.stringContaining('disk is full')]);
    }

    for (const leftBytes of [15 * MB, 1 * MB]) {
      await runOutOfSpace(leftBytes);
      await rm(filler);
      await expect.poll(health).toContain(200);
      await send();
      expect(missingFrom(await allTexts(site, agent), acknowledged)).toEqual([]);
    }
    await runOutOfSpace(0);
    hub.child.kill('SIGTERM');
    expect(await hub.ended).toBe(0);
    expect(hub.stderr()).toContain('disk is full');
  },
);

async function megabytesIn(folder: string) {
  const paths = await readdir(folder, { recursive: true });
  const sizes = paths.map((path) =>
    stat(join(folder, path)).then(
      ({ size }) => size,
      () => 0,
    ),
  );
  return (await Promise.all(sizes)).reduce((sum, size) => sum + size, 0) / MB;
}

it(
  'gives back the space of purged files, even if it is killed before it can',
  { timeout: 600_000 },
  async () => {
    const site = await hubSite();
    const files = [new File([randomBytes(24 * MB)], 'large.bin')];
    const timeoutMs = 120_000;
    const kept = [new File([randomBytes(MB)], 'kept.bin')];
    let hub = site.start();
    await hub.ready;
    const keeper = await site.join('keeper');
    for (let round = 1; round <= 3; round++) {
      const { params } = await site.join(`round ${round}`);
      for (let count = 0; count < 5; count++) {
        await site.admin.chatFiles.upload({ params, body: { files } });
      }
      // It lies behind the others, so that cutting off the end of the table frees nothing.
      await site.admin.chatFiles.upload({ params: keeper.params, body: { files: kept } });
      expect(await megabytesIn(site.dataDir)).toBeLessThan(2 * 120 + 150);
      await site.admin.workspaces.remove({
        params,
        query: { confirm: true, purge: true },
        timeoutMs,
      });
      if (round === 2) {
        hub.child.kill('SIGKILL');
        await hub.ended;
        await (hub = site.start()).ready;
      }
      await expect.poll(() => megabytesIn(site.dataDir), { interval: 500 }).toBeLessThan(85);
    }
    expect(hub.stderr()).toBe('');
  },
);
