import { existsSync, readFileSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import {
  binIn,
  copyExamples,
  newProject,
  repository,
  run,
  typeCheck,
} from './test-support/install.js';
import { runMainJob } from './test-support/main-job.js';

// One project that grows, with the manual's install command and the oldest version of each peer.
let project: string;
const env = { ...process.env, npm_config_prefer_offline: 'true', npm_config_audit: 'false' };
const install = (...args: string[]) =>
  run(project, 'npm', ['install', '--save-exact', ...args], env);
const node = (...args: string[]) => run(project, process.execPath, args, env);
const add = (...names: string[]) =>
  node(join(repository, 'scripts/add-packages.js'), '--no-build', ...names);
const manifestOf = (...path: string[]) =>
  JSON.parse(readFileSync(join(...path, 'package.json'), 'utf8'));
const oldest = (folder: string, peer: string) =>
  `${peer}@${manifestOf(repository, 'libs', folder).peerDependencies[peer].slice(1)}`;
const demo = () => run(project, binIn(project, 'ligand'), ['demo', '--once']);

beforeAll(async () => {
  project = await newProject();
  const nodeTypes = manifestOf(repository).devDependencies['@types/node'];
  await install(oldest('contracts', 'zod'), `@types/node@${nodeTypes}`);
  await add('cli', 'tool-testing');
});
afterAll(() => rm(project, { recursive: true, force: true }));

test("the packages share the project's zod", async () => {
  const copies = JSON.parse(await run(project, 'npm', ['query', '#zod']));
  expect(copies.map(({ name, version }: Record<string, string>) => `${name}@${version}`)).toEqual([
    oldest('contracts', 'zod'),
  ]);
});

test("they do the main job, with a tool of the user's own", () =>
  runMainJob(project, { withOwnTool: true }));

test('the command comes without LangChain, and its demo runs', async () => {
  expect(existsSync(join(project, 'node_modules/@langchain/core'))).toBe(false);
  expect(await demo()).toContain('demo-counter replies through MCP');
});

test("the manual's tool type-checks, and has the schema that the newest zod gives it", async () => {
  await copyExamples(project, [
    'manual/count-peers.ts',
    'tool-adapter/check-drift.ts',
    'tool-adapter/tools.yaml',
  ]);
  expect(await typeCheck(project, ['tool-adapter/check-drift.ts'])).toBe('');
  await node('tool-adapter/check-drift.js');
});

test('every adapter passes the test kit', async () => {
  await install(oldest('langchain-adapter', '@langchain/core'), oldest('vercel-ai-adapter', 'ai'));
  await add('langchain-adapter', 'vercel-ai-adapter');
  for (const name of ['mcp', 'langchain', 'vercel-ai']) {
    await copyExamples(project, [`tool-adapter/check-${name}.ts`]);
    await node(`tool-adapter/check-${name}.js`);
  }
});

test('zod 3, where a package manager lets it in, gets a clear error', async () => {
  await install('--legacy-peer-deps', 'zod@3.25.76');
  await expect(node('manual/count-peers.js')).rejects.toThrow(
    /^Error: Ligand needs zod 4.2 or later/m,
  );
});
