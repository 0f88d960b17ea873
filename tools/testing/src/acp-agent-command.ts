import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** Starts the scripted ACP agent, whose own file says what it can do. */
export const acpAgentCommand: readonly string[] = [
  process.execPath,
  fileURLToPath(new URL('acp-agent.js', import.meta.url)),
];

/** A prompt that the agent got, or a command that it started. */
export interface Heard {
  sessionId: string;
  pid: number;
  prompt?: string;
  command?: number;
}

/** The log of the agents that have run in a folder. */
export function heardByAcpAgent(cwd: string): Heard[] {
  const file = join(cwd, 'heard.jsonl');
  const lines = existsSync(file) ? readFileSync(file, 'utf8').split('\n').slice(0, -1) : [];
  return lines.map((line) => JSON.parse(line) as Heard);
}
