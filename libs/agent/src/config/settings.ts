import { resolve } from 'node:path';
import { defaultStateDir } from '../state/state-dir.js';
import type { AgentCard, AgentOptions } from './options.js';
import { idProblems, refuseProblems, tokenProblems, trimmed, urlProblems } from './problems.js';

const LONGEST_INTERVAL_MS = 24 * 60 * 60 * 1000;

/** All that one workspace runs on: checked, and with the defaults filled in. */
export interface WorkspaceSettings {
  readonly id: string;
  readonly token: string | undefined;
  readonly platformUrl: string;
  readonly card: AgentCard;
  readonly stateDir: string;
  readonly attachmentDirs: readonly string[] | undefined;
  /** Whether the agent has no other workspace. */
  readonly isAlone: boolean;
  readonly heartbeatIntervalMs: number;
  readonly pollIntervalMs: number;
}

/** The settings of each workspace, the primary one first. */
export function settingsOf(options: AgentOptions): WorkspaceSettings[] {
  const { heartbeatIntervalMs = 20_000, pollIntervalMs = 5000, card } = options;
  const intervals = { heartbeatIntervalMs, pollIntervalMs };
  const stateDir = resolve(trimmed(options.stateDir) ?? defaultStateDir());
  const attachmentDirs = options.attachmentDirs?.map((dir) => resolve(dir));
  const listed = options.workspaces ?? [{ id: options.workspaceId, token: options.token }];
  const problems = listed.length === 0 ? ['workspaces is empty'] : [];
  const isAlone = listed.length === 1;
  const ids = listed.map(({ id }) => trimmed(id)?.toLowerCase() ?? '');

  const settings = listed.map((entry, index) => {
    const at = options.workspaces ? `workspaces[${index}].` : '';
    const id = ids[index] ?? '';
    const token = trimmed(entry.token);
    const ownUrl = 'platformUrl' in entry ? trimmed(entry.platformUrl) : undefined;
    const platformUrl = (ownUrl ?? trimmed(options.platformUrl) ?? '').replace(/\/+$/, '');
    problems.push(
      ...urlProblems(`${ownUrl ? at : ''}platformUrl`, platformUrl),
      ...idProblems(at ? `${at}id` : 'workspaceId', id, ids.slice(0, index)),
      ...tokenProblems(`${at}token`, token),
    );
    const name = trimmed(card?.name) ?? `molecule-mcp-${id.slice(0, 8)}`;
    return {
      id,
      token,
      platformUrl,
      card: { ...card, name },
      stateDir,
      attachmentDirs,
      isAlone,
      ...intervals,
    };
  });

  for (const [name, ms] of Object.entries(intervals)) {
    if (!(ms > 0 && ms <= LONGEST_INTERVAL_MS))
      problems.push(`${name} must be above zero, and a day at most`);
  }
  refuseProblems(problems, 'Correct the options of createAgent.');
  return settings;
}
