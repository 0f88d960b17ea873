import { execFile } from 'node:child_process';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { type ToolContext } from '@ligand/contracts';
import { binPath } from '@ligand/testing';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { createMcpServer } from '../create-mcp-server.js';
import type { Hosted } from './hosting.js';
import { overHttp } from './over-http.js';

const ignore = () => undefined;
const logger = { info: ignore, warn: ignore, error: ignore };
const makeServer = () => createMcpServer({ toolContext: (signal) => ({ signal }) as ToolContext });
let hosted: Hosted;
let url: URL;

beforeAll(async () => {
  const onListening = (address: string) => (url = new URL(address));
  hosted = await overHttp({ port: 0, onListening })(makeServer, logger);
});
afterAll(() => hosted.close());

test.each([
  'server-initialize',
  'ping',
  'tools-list',
  'logging-set-level',
  'dns-rebinding-protection',
])('it passes the conformance scenario %s', { timeout: 60_000 }, async (scenario) => {
  const cwd = await mkdtemp(join(tmpdir(), 'ligand-conformance-'));
  onTestFinished(() => rm(cwd, { recursive: true, force: true }));
  const args = [binPath('conformance'), 'server', '--url', url.href, '--scenario', scenario];

  const { stdout } = await promisify(execFile)(process.execPath, args, { cwd });

  expect(stdout).toMatch(/Passed: ([1-9]\d*)\/\1, 0 failed/);
});
