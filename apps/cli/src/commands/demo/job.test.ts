import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { scratchFolder } from '../../test-support/fixtures.js';
import { chooseJob } from './job.js';

async function fileWith(content: string | Buffer): Promise<string> {
  const file = join(await scratchFolder(), 'notes.txt');
  await writeFile(file, content);
  return file;
}

it('reads a file as people save it', async () => {
  const file = await fileWith(Buffer.from('\uFEFFCafé au lait.', 'utf16le'));
  expect(await chooseJob(file)).toEqual({ title: file, text: 'Café au lait.' });
});

it('says why it cannot take a file', async () => {
  const folder = await scratchFolder();
  await expect(chooseJob(join(folder, 'missing'))).rejects.toThrow('no such file');
  await expect(chooseJob(folder)).rejects.toThrow('it is not a file');
  await expect(chooseJob(await fileWith(' \n'))).rejects.toThrow('it has no words');
  await expect(chooseJob(await fileWith('a'.repeat(200_001)))).rejects.toThrow('too large');
});
