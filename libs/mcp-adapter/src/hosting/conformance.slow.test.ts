import { MCP_SCENARIOS, runMcpScenario } from '@ligand/testing';
import { expect, test } from 'vitest';
import { useHttpServer } from '../test-support/http-server.js';

const url = await useHttpServer();

test.each(MCP_SCENARIOS)('it passes the conformance scenario %s', async (scenario) => {
  expect(await runMcpScenario(url.href, scenario)).toMatch(/Passed: ([1-9]\d*)\/\1, 0 failed/);
});
