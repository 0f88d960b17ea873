import { delimiter, isAbsolute } from 'node:path';
import { uuid } from '@ligand/contracts/routing';
import { pathSetting, textSetting } from '@ligand/std/fs';
import { isRecord } from '@ligand/std/json';
import { readSecret, TOKEN_FILE } from '../state/secrets.js';
import { SharedFiles } from '../state/shared-files.js';
import { defaultStateDir, workspaceDir } from '../state/state-dir.js';
import type { AgentCard, AgentOptions, WorkspaceOptions } from './options.js';
import { idProblems, refuseProblems, tokenProblems, trimmed, urlProblems } from './problems.js';

type Env = Readonly<Record<string, string | undefined>>;

/**
 * Reads an agent's options from the variables that `molecule-mcp` takes. Throws one
 * `invalid_config` error that lists all that is wrong with them.
 */
export function agentOptionsFromEnv(env: Env = process.env): AgentOptions {
  const problems: string[] = [];
  const platformUrl = textSetting(env, 'PLATFORM_URL')?.replace(/\/+$/, '');
  const stateDir = pathSetting(env, 'CONFIGS_DIR') ?? defaultStateDir();
  const attachmentDirs = readAttachmentDirs(env, problems);
  const list = textSetting(env, 'MOLECULE_WORKSPACES');
  const workspaces = list === undefined ? undefined : readWorkspaceList(list, problems);
  const identity = workspaces
    ? { workspaces }
    : readOneWorkspace(env, { stateDir, platformUrl }, problems);

  const isUrlNeeded = !workspaces?.length || workspaces.some((entry) => !entry.platformUrl);
  if (platformUrl || isUrlNeeded) problems.unshift(...urlProblems('PLATFORM_URL', platformUrl));
  refuseProblems(
    problems,
    "Correct these variables. `ligand join NAME` prints them for a hub; on Molecule, see the canvas's Tokens tab.",
  );
  return {
    platformUrl,
    ...identity,
    card: readCard(env),
    stateDir,
    ...(attachmentDirs && { attachmentDirs }),
    heartbeat: !trimmed(env.MOLECULE_MCP_DISABLE_HEARTBEAT),
    inbox: !trimmed(env.MOLECULE_MCP_DISABLE_INBOX),
    verbose: Boolean(trimmed(env.MOLECULE_MCP_VERBOSE)),
  };
}

function readOneWorkspace(
  env: Env,
  { stateDir, platformUrl = '' }: { stateDir: string; platformUrl: string | undefined },
  problems: string[],
): AgentOptions {
  const id = textSetting(env, 'WORKSPACE_ID')?.toLowerCase() ?? '';
  const place = { stateDir, id, platformUrl };
  const isPlaced = uuid.safeParse(id).success && URL.canParse(platformUrl);
  const shared = isPlaced ? new SharedFiles(place) : undefined;
  const given = textSetting(env, 'MOLECULE_WORKSPACE_TOKEN');
  const token =
    given ??
    (shared
      ? (readSecret(workspaceDir(place), TOKEN_FILE) ?? shared.token())
      : readSecret(stateDir, TOKEN_FILE));
  problems.push(
    ...idProblems('WORKSPACE_ID', id),
    ...tokenProblems(given ? 'MOLECULE_WORKSPACE_TOKEN' : TOKEN_FILE, token),
  );
  if (!token) {
    const reason = shared?.hasForeignToken
      ? `the ${TOKEN_FILE} in ${stateDir} belongs to another workspace or platform`
      : `${stateDir} has no readable ${TOKEN_FILE}`;
    problems.push(`MOLECULE_WORKSPACE_TOKEN is not set, and ${reason}`);
  }
  return { workspaceId: id, token };
}

function readWorkspaceList(json: string, problems: string[]): WorkspaceOptions[] {
  const entries = parseJson(json);
  if (!Array.isArray(entries) || entries.length === 0) {
    const fault =
      entries === undefined ? 'not valid JSON' : Array.isArray(entries) ? 'empty' : 'not an array';
    problems.push(`MOLECULE_WORKSPACES is ${fault} (write it like [{"id":"...","token":"..."}])`);
    return [];
  }
  const ids: unknown[] = [];
  return entries.flatMap((entry: unknown, index) => {
    const at = `MOLECULE_WORKSPACES[${index}]`;
    if (!isRecord(entry)) {
      problems.push(`${at} is not an object`);
      return [];
    }
    const id = trimmed(entry.id)?.toLowerCase() ?? '';
    const token = trimmed(entry.token);
    const platformUrl = trimmed(entry.platform_url);
    problems.push(
      ...idProblems(`${at}.id`, id, ids),
      ...(token ? tokenProblems(`${at}.token`, token) : [`${at}.token is not set`]),
      ...(platformUrl ? urlProblems(`${at}.platform_url`, platformUrl) : []),
    );
    ids[index] = id;
    return [{ id, token, ...(platformUrl && { platformUrl }) }];
  });
}

function parseJson(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch {
    // The parser's own message quotes the text, tokens and all.
    return undefined;
  }
}

function readAttachmentDirs(env: Env, problems: string[]): string[] | undefined {
  const dirs = trimmed(env.MOLECULE_ATTACHMENT_DIRS)
    ?.split(new RegExp(`${delimiter}(?![^{]*})`))
    .flatMap((dir) => pathSetting(env, 'MOLECULE_ATTACHMENT_DIRS', dir) ?? []);
  if (dirs?.some((dir) => !isAbsolute(dir)))
    problems.push(`MOLECULE_ATTACHMENT_DIRS must be absolute paths, with "${delimiter}" between`);
  return dirs;
}

function readCard(env: Env): AgentCard {
  const name = trimmed(env.MOLECULE_AGENT_NAME);
  const description = trimmed(env.MOLECULE_AGENT_DESCRIPTION);
  const skills = (env.MOLECULE_AGENT_SKILLS ?? '')
    .split(',')
    .flatMap((skill) => (skill.trim() ? [{ name: skill.trim() }] : []));
  return {
    ...(name && { name }),
    ...(description && { description }),
    ...(skills.length > 0 && { skills }),
  };
}
