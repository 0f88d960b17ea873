import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { AgentOptions } from '@ligand/agent';
import type { PlatformApi } from '@ligand/contracts';
import { acpAgentCommand, heardByAcpAgent, type HubAccess } from '@ligand/testing';
import { expect, onTestFinished } from 'vitest';
import { runMember, type RunMemberOptions } from '../member/run-member.js';
import { listProcesses } from '../process/list-processes.js';

/** For the shell and Git. No test names a real host's program on it. */
export const PATH = '/usr/bin:/bin';

export function scratchFolder(): string {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'ligand-runner-')));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export function recordingLogger() {
  const lines: string[] = [];
  const keep = (line: string) => void lines.push(line);
  return { lines, info: keep, warn: keep, error: keep };
}

export const isAlive = (pid?: number) => listProcesses()!.some((one) => one.pid === pid);

/** Polls often, as what is waited for is seldom more than a few milliseconds away. */
export const soon = <Value>(read: () => Value) => expect.poll(read, { interval: 15 });

export const give = (from: PlatformApi, id: string, text: string, more: object = {}) =>
  from.tasks.create({ params: { id }, body: { text, ...more } });

export const ended = (from: PlatformApi, { id }: { id: string }) =>
  from.tasks.get({ params: { task_id: id }, query: { wait_secs: 60 } });

/** The answer to a task, or why it has none. */
export async function answerTo(from: PlatformApi, task: { id: string }): Promise<string> {
  const { state, answer_text, status_text } = await ended(from, task);
  return state === 'completed' ? answer_text : `${state}: ${status_text}`;
}

/** A new workspace, which the scripted ACP agent runs unless the options say otherwise. */
export async function startMember(
  hub: HubAccess,
  options: Partial<RunMemberOptions> = {},
  agent: AgentOptions = {},
) {
  const workspace = await hub.join(`member-${crypto.randomUUID().slice(0, 8)}`, { role: 'Tests' });
  const [cwd, stateDir, logger] = [scratchFolder(), scratchFolder(), recordingLogger()];
  const { id: workspaceId, token } = workspace;
  let stop = async (): Promise<unknown> => undefined;
  const start = () =>
    new Promise((onReady, reject) => {
      const ending = new AbortController();
      const running = runMember({
        agent: { ...agent, platformUrl: hub.url, workspaceId, token, stateDir, logger },
        ...{ runtime: 'acp', command: acpAgentCommand, cwd, env: { PATH }, restartDelaySecs: 0.01 },
        ...{ signal: ending.signal, onReady, ...options },
      }).catch(reject);
      stop = () => (ending.abort(), running);
    });
  onTestFinished(async () => void (await stop()));
  await start();
  return {
    ...workspace,
    cwd,
    stateDir,
    logger,
    start,
    stop: () => stop(),
    heard: () => heardByAcpAgent(cwd),
    prompts: () => heardByAcpAgent(cwd).filter(({ prompt }) => prompt),
    ask: async (text: string, from = hub.admin, more: object = {}) =>
      answerTo(from, await give(from, workspaceId, text, more)),
  };
}
