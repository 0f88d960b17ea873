import { mkdtemp, rm, stat } from 'node:fs/promises';
import { hostname, tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { migrations, startStoreProcess } from '../../test-support/start-store-process.js';
import { openDatabase } from '../open-database.js';

let root: string;
let dataDir: string;
beforeAll(async () => {
  root = await mkdtemp(join(tmpdir(), 'ligand-embedded-'));
  dataDir = join(root, 'data');
});
afterAll(() => rm(root, { recursive: true }));

const open = () => openDatabase<{ notes: { id: number } }>({ name: 'test', dataDir, migrations });

describe('one folder, killed again and again', () => {
  test.each([
    ['initdb', 300],
    ['migration', 1],
    ['jobs', 3],
  ])('the first start gets as far as %s and dies there', async (phase, afterWrites) => {
    const child = startStoreProcess({ dataDir, dieDuring: { phase, afterWrites } });
    void child.stop();
    expect(await child.ended).toBe('SIGKILL');
    expect(child.events).toEqual([]);
  });

  const acknowledged: unknown[] = [];

  test('it then opens for one process, which a second one is told about', async () => {
    const holder = startStoreProcess({ dataDir, task: 'write' });
    await expect.poll(() => holder.events.length).toBeGreaterThan(200);
    await expect(open()).rejects.toMatchObject({
      code: 'data_folder_locked',
      message: expect.stringContaining(`test process (pid ${holder.pid} on ${hostname()}, since 2`),
    });
    await holder.kill();
    acknowledged.push(...holder.events.slice(1));
    expect((await stat(dataDir)).mode & 0o777).toBe(0o700);
  });

  test('exactly one of the processes that race for the dead lock wins', async () => {
    const racers = [1, 2, 3].map(() => startStoreProcess({ dataDir }));
    await expect.poll(() => racers.every(({ events }) => events.length > 0)).toBe(true);
    const refused = [expect.objectContaining({ code: 'data_folder_locked' })];
    const winner = racers.find(({ events }) => events[0] === 'ready')!;
    const losers = racers.filter((racer) => racer !== winner);
    expect(losers.map(({ events }) => events)).toEqual([refused, refused]);
    expect(await winner.stop()).toBe(0);
  });

  test('every acknowledged write is there', async () => {
    const database = await open();
    const rows = await database.db.selectFrom('notes').select('id').orderBy('id').execute();
    await database.close();
    expect(acknowledged.length).toBeGreaterThanOrEqual(200);
    expect(rows.map(({ id }) => id).slice(0, acknowledged.length)).toEqual(acknowledged);
  });
});
