import { PassThrough } from 'node:stream';
import { text } from 'node:stream/consumers';
import { runA2a } from '@ligand/cli-adapter';
import { toolRegistry, type ToolResult } from '@ligand/contracts';
import { cliCommands } from '@ligand/contracts/tools';
import type { Adapter, AgentEnv } from './adapter.js';

export const commandLine: Adapter = {
  name: 'a2a',
  how: 'runs a2a commands, as a shell script would',
  async connect(env) {
    const call = (name: string, args: Record<string, unknown>, signal?: AbortSignal) =>
      run(wordsFor(name, args), env, signal);
    // No process stays behind a command line: its agent is online because it waits for messages.
    await call('wait_for_message', { timeout_secs: 0 });
    return { call, close: () => Promise.resolve() };
  },
};

/** What a person would type after `a2a` to make this call. */
function wordsFor(name: string, args: Record<string, unknown>): string[] {
  const command = cliCommands(toolRegistry).find(({ tool }) => tool.name === name);
  if (!command) throw new Error(`There is no command for ${name}.`);
  const valuesOf = (field: string): string[] => [args[field] ?? []].flat().map(String);
  const options = command.options.flatMap(({ field, spelling }) =>
    valuesOf(field).map((value) => `${spelling.replace(/ .*/, '')}=${value}`),
  );
  const positionals = command.positionals.flatMap(({ field }) => valuesOf(field));
  return ['--json', ...command.form.command.split(' '), ...options, '--', ...positionals];
}

async function run(words: string[], env: AgentEnv, signal?: AbortSignal): Promise<ToolResult> {
  const [stdout, stderr] = [new PassThrough(), new PassThrough()];
  const [printed, complained] = [text(stdout), text(stderr)];
  const isError = (await runA2a(words, { env, stdout, stderr, signal })) !== 0;
  stdout.end();
  stderr.end();
  return { text: await (isError ? complained : printed), isError };
}
