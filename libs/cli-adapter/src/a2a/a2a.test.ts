import { LigandError, toolRegistry } from '@ligand/contracts';
import { cliCommands } from '@ligand/contracts/tools';
import { expect, test } from 'vitest';
import { withDefaultUrl } from './call-as-agent.js';
import { reportError, reportResult } from './report.js';
import { runA2a } from './run-a2a.js';

test('the default address depends on Docker, and never replaces a given one', () => {
  expect(withDefaultUrl({}, false).PLATFORM_URL).toBe('http://localhost:8080');
  expect(withDefaultUrl({ PLATFORM_URL: ' ' }, true).PLATFORM_URL).toBe(
    'http://host.docker.internal:8080',
  );
  expect(withDefaultUrl({ PLATFORM_URL: 'given' }, true).PLATFORM_URL).toBe('given');
});

test('a timeout leaves an asynchronous task uncertain, with no made-up id', () => {
  const commands = cliCommands(toolRegistry);
  const command = commands.find(({ flag }) => flag === '--async')!;
  const timeout = new LigandError({ code: 'timeout', message: 'Too slow.', hint: 'Wait.' });
  const report = reportError(
    { command, args: { workspace_id: 'peer' }, isJson: false },
    timeout,
    commands,
  );

  expect(report).toMatchObject({ exitCode: 1, stdout: '' });
  expect(JSON.parse(report.stderr)).toEqual({
    target: 'peer',
    status: 'uncertain',
    note: expect.any(String),
  });
});

test('two tools cannot claim one command', async () => {
  const tools = [...toolRegistry, { ...toolRegistry[0]!, name: 'twin' }];
  await expect(runA2a(['--help'], { tools })).rejects.toThrow('twin both claim the command');
});

test('a long listing is cut between lines, and is whole as JSON', () => {
  const commands = cliCommands(toolRegistry);
  const command = commands.find(({ tool }) => tool.name === 'list_peers')!;
  const data = Array.from({ length: 2000 }, (_, id) => ({ id, name: 'peer', status: 'online' }));
  const report = (isJson: boolean) =>
    reportResult({ command, args: {}, isJson }, { text: '', data }, commands);

  expect(report(false).stdout).toMatch(/online *\n$/);
  expect(report(false).stderr).toMatch(/Left out: .* lines\. Add --json/);
  expect(JSON.parse(report(true).stdout)).toEqual(data);
});
