import { linkSync, mkdirSync, symlinkSync, truncateSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';
import { agentOptionsFromEnv } from '../index.js';
import { temporaryDir, testAgent } from '../test-support/fixtures.js';
import { options, platform, useMolecule, workspace } from '../test-support/molecule.js';

useMolecule();

const upload = (paths: string[]) => testAgent(options).toolContext().membership().upload(paths);

function file(name: string, content: string | Uint8Array = '', size?: number): string {
  const path = join(temporaryDir(), name);
  writeFileSync(path, content);
  if (size) truncateSync(path, size);
  return path;
}

it('sends files in one form, by base name and with a type', async () => {
  const bytes = Uint8Array.of(0, 255, 13, 10);
  expect(await upload([file('résumé 1.PDF', bytes), file('data.unheard-of')])).toMatchObject([
    { name: 'résumé 1.PDF', mimeType: 'application/pdf', size: 4 },
    { name: 'data.unheard-of', mimeType: 'application/octet-stream', size: 0 },
  ]);
  const [sent] = platform.seen('chatFiles.upload')[0]!.body.files as File[];
  expect(new Uint8Array(await sent!.arrayBuffer())).toEqual(bytes);
});

const MIB = 1024 * 1024;

it.each([
  [/not absolute/, () => ['notes.txt']],
  [/no such file/, () => [join(temporaryDir(), 'missing')]],
  [/not a regular file/, () => [temporaryDir()]],
  [/larger than 25 MiB/, () => [file('big', '', 25 * MIB + 1)]],
  [/50 MiB together/, () => Array(3).fill(file('big', '', 20 * MIB))],
  [/64 files at most/, () => Array(64).fill(file('small'))],
])('sends nothing when it finds %s', async (reason, paths) => {
  await expect(upload([file('fine.txt'), ...paths()])).rejects.toThrow(reason);
  expect(platform.seen()).toEqual([]);
});

it('fails when the platform kept fewer files than it was sent', async () => {
  platform.intercept = () => ({ status: 200, body: { files: [] } });
  await expect(upload([file('a.txt')])).rejects.toThrow('kept 0 of the 1 files');
});

it('sends nothing from a state folder, by any name', async () => {
  const secret = join(options.stateDir, 'secret');
  writeFileSync(secret, 'made up');
  const [soft, hard] = [join(temporaryDir(), 'soft'), join(temporaryDir(), 'hard')];
  symlinkSync(secret, soft);
  linkSync(secret, hard);
  const anotherAgents = join(temporaryDir(), 'workspaces', 'id', 'format-version');
  mkdirSync(dirname(anotherAgents), { recursive: true });
  writeFileSync(anotherAgents, '1');
  for (const path of [secret, soft, hard, anotherAgents])
    await expect(upload([path])).rejects.toThrow('state folder');
  expect(platform.seen()).toEqual([]);
});

it('keeps to the folders in MOLECULE_ATTACHMENT_DIRS', async () => {
  const [inside, outside] = [file('in.txt'), file('out.txt')];
  const link = join(dirname(inside), 'link');
  symlinkSync(outside, link);
  const env = {
    PLATFORM_URL: platform.url,
    WORKSPACE_ID: workspace.id,
    MOLECULE_WORKSPACE_TOKEN: workspace.token,
    CONFIGS_DIR: options.stateDir,
  };
  const confined = (dirs: string) =>
    agentOptionsFromEnv({ ...env, MOLECULE_ATTACHMENT_DIRS: dirs });
  Object.assign(options, confined(` ${dirname(inside)} `));
  expect(await upload([inside])).toHaveLength(1);
  for (const path of [outside, link]) await expect(upload([path])).rejects.toThrow('outside');
  expect(() => confined('reports')).toThrow('must be absolute');
});
