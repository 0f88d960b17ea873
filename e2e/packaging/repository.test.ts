import { rm } from 'node:fs/promises';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { binIn, newProject, packInto, run } from './test-support/install.js';
import { runMainJob } from './test-support/main-job.js';

// An install from git packs the repository in the same way, once it has cloned it.
let project: string;
beforeAll(async () => {
  project = await newProject();
  await packInto(project, []);
});
afterAll(() => rm(project, { recursive: true, force: true }));

test('the repository, installed as one package, does the main job', () => runMainJob(project));

test('it has the a2a command', async () => {
  expect(await run(project, binIn(project, 'a2a'), ['--help'])).toContain('delegate');
});

test('its demo runs, through every adapter that it bundles', async () => {
  const transcript = await run(project, binIn(project, 'ligand'), ['demo', '--once']);
  expect(transcript).toContain('demo-counter replies through LangChain');
});
