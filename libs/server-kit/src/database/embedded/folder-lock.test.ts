import { mkdir, mkdtemp, readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { lockFolder } from './folder-lock.js';

let folder: string;
beforeEach(async () => void (folder = await mkdtemp(join(tmpdir(), 'ligand-lock-'))));
afterEach(() => rm(folder, { recursive: true }));

test('a folder with a very long path is locked and freed like any other', async () => {
  const deep = join(folder, 'a long name '.repeat(15));
  await mkdir(deep);
  const unlock = await lockFolder(deep, 'hub');
  await expect(lockFolder(deep, 'hub')).rejects.toMatchObject({ code: 'data_folder_locked' });
  await unlock();
  expect(await readdir(deep)).toEqual([]);
});

test('one of many starters takes over from a dead holder whose pid is in use again', async () => {
  const lock = join(folder, 'lock');
  const unlock = await lockFolder(folder, 'hub');
  const note = join(
    lock,
    (await readdir(lock)).find((file) => file.endsWith('.txt'))!,
  );
  const holder = await readFile(note, 'utf8');
  expect(holder).toContain(`pid ${process.pid}`);
  await unlock();

  for (let round = 0; round < 20; round++) {
    await mkdir(lock);
    await writeFile(note, holder);
    const starters = await Promise.allSettled(
      Array.from({ length: 8 }, () => lockFolder(folder, 'hub')),
    );
    const refusals = starters.filter((starter) => starter.status === 'rejected');
    expect(refusals.map(({ reason }) => reason.code)).toEqual(Array(7).fill('data_folder_locked'));
    await starters.find((starter) => starter.status === 'fulfilled')!.value();
  }
});
