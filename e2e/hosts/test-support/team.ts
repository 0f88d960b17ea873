import { execFileSync } from 'node:child_process';
import { readdirSync, readlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { startProgram, type Program } from '@ligand/testing';
import { onTestFinished } from 'vitest';
import type { Sandbox } from './sandbox.js';
import type { Step } from './script.js';

/** Makes the sandbox's project a Git repository that holds this team file. */
export function commitTeamFile({ project, env }: Sandbox, text: string): void {
  writeFileSync(join(project, 'team.yaml'), text);
  for (const args of [['init'], ['add', '.'], ['commit', '-m', 'Add the team']])
    execFileSync('git', args, { cwd: project, env });
}

/** Codex asks only when its model wants to leave the sandbox, as a real one does in order to write. */
export const unsandboxed =
  (step: Step): Step =>
  async (seen) => {
    const action = typeof step === 'function' ? await step(seen) : step;
    if (seen.wire !== 'responses' || !('call' in action)) return action;
    const leave = { sandbox_permissions: 'require_escalated', justification: 'It writes a file.' };
    return { ...action, args: { ...action.args, ...leave } };
  };

/** Starts `ligand` in the project. It is stopped when the test ends, and its log shown on a failure. */
export function startLigand({ project, env }: Sandbox, args: string[], more = {}): Program {
  const program = startProgram('ligand', args, { cwd: project, env: { ...env, ...more } });
  onTestFinished(async ({ task }) => {
    const { stderr } = await program.stop();
    if (task.result?.state === 'fail') console.error(`ligand ${args[0]}:\n${stderr}`);
  });
  return program;
}

/** The programs that are running in a folder, or below it. */
export function programsIn(folder: string): string[] {
  return readdirSync('/proc').flatMap((pid) => {
    try {
      const isThere = /^\d+$/.test(pid) && readlinkSync(`/proc/${pid}/cwd`).startsWith(folder);
      return isThere ? readlinkSync(`/proc/${pid}/exe`) : [];
    } catch {
      return [];
    }
  });
}
