import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Inbox } from '@ligand/contracts';
import { TEST_FLAGS } from '@ligand/testing';
import { onTestFinished } from 'vitest';
import { createAgent, type Agent, type AgentOptions } from '../index.js';
import { workspaceDir } from '../state/state-dir.js';

/** A folder that is deleted when the test ends. */
export function temporaryDir(): string {
  const dir = mkdtempSync(join(tmpdir(), 'ligand agent '));
  onTestFinished(() => rmSync(dir, { recursive: true, force: true }));
  return dir;
}

/** The folder of the one workspace that these options name. */
export function dirOf({ stateDir = '', workspaceId = '', platformUrl = '' }: AgentOptions): string {
  return workspaceDir({ stateDir, id: workspaceId, platformUrl });
}

export interface TestAgent extends Agent {
  inbox: Inbox;
  /** Every line that it has logged, after its level. */
  logged: string[];
  /** The text of every unread message. */
  texts: () => Promise<string[]>;
}

/** A quick agent that is stopped when the test ends. */
export function testAgent(options: AgentOptions): TestAgent {
  const logged: string[] = [];
  const at = (level: string) => (line: string) => void logged.push(`${level} ${line}`);
  const logger = { info: at('info'), warn: at('warn'), error: at('error') };
  const agent = createAgent({ pollIntervalMs: 10, logger, ...options });
  onTestFinished(() => agent.stop());
  const inbox = agent.inbox as Inbox;
  const texts = async (): Promise<string[]> => (await inbox.peek(Infinity)).map(({ text }) => text);
  return { ...agent, inbox, logged, texts };
}

export interface AgentProcess {
  child: ChildProcess;
  /** What it has printed so far. */
  lines: () => string[];
  /** Its exit code. */
  ended: Promise<unknown>;
}

/** Runs a script in a process of its own, with `agent` made from the bundled package. */
export function agentProcess(options: AgentOptions, script: string): AgentProcess {
  const source = `
    import { createAgent } from '@ligand/agent';
    const agent = createAgent(JSON.parse(process.argv[1]));
    ${script}`;
  const child = spawn(
    process.execPath,
    [...TEST_FLAGS, '--input-type=module', '--eval', source, JSON.stringify(options)],
    { cwd: import.meta.dirname, stdio: ['ignore', 'pipe', 'inherit'] },
  );
  let printed = '';
  child.stdout.setEncoding('utf8').on('data', (text: string) => (printed += text));
  const ended = once(child, 'close').then(([code]: unknown[]) => code);
  onTestFinished(async () => {
    child.kill('SIGKILL');
    await ended;
  });
  return { child, lines: () => printed.split('\n').slice(0, -1), ended };
}

/** `m0`, `m1` and so on. */
export const numbered = (count: number): string[] =>
  Array.from({ length: count }, (_, index) => `m${index}`);
