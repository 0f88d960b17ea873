import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { runProgram } from './run-program.js';

/** The scenarios of MCP's own suite that suit any server. The rest expect the suite's own tools. */
export const MCP_SCENARIOS: readonly string[] = [
  'server-initialize',
  'ping',
  'tools-list',
  'logging-set-level',
  'dns-rebinding-protection',
];

/** Runs one against a server, and gives what the suite printed. */
export async function runMcpScenario(url: string, scenario: string): Promise<string> {
  const cwd = await mkdtemp(join(tmpdir(), 'ligand-conformance-'));
  const args = ['server', '--url', url, '--scenario', scenario];
  const { code, stdout, stderr } = await runProgram('conformance', args, { cwd });
  await rm(cwd, { recursive: true });
  if (code !== 0) throw new Error(`The suite ended with ${String(code)}:\n${stdout}${stderr}`);
  return stdout;
}
