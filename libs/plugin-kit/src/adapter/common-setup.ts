import { readFile } from 'node:fs/promises';
import type { Logger } from '@ligand/agent';
import type { Peer } from '@ligand/contracts';
import { messageOf } from '@ligand/std/errors';
import { decodeText } from '@ligand/std/text';
import { below } from '../adaptors/disk.js';
import { loadPlugins } from '../load-plugins.js';
import { loadSkills, runtimeKey } from '../skills/load-skills.js';
import type { LoadedSkill, SkillTool } from '../skills/types.js';
import type { AdapterConfig } from './config.js';

/** What most runtimes need before their first message. */
export interface SetupResult {
  /** The config's prompt and prompt files, the plugins' rules, and the skills' instructions. */
  readonly systemPrompt: string;
  readonly loadedSkills: readonly LoadedSkill[];
  /** Every skill's tools. Those that were made with LangChain are passed on unchanged. */
  readonly langchainTools: readonly SkillTool[];
  /** Whether the workspace has children. */
  readonly isCoordinator: boolean;
  readonly children: readonly Peer[];
}

export async function commonSetup(
  config: AdapterConfig,
  runtime: string,
  logger: Logger,
): Promise<SetupResult> {
  const { configPath, tools: names } = config;
  const plugins = (await loadPlugins({ configsDir: configPath, logger })).filter(
    ({ runtimes }) =>
      runtimes.length === 0 || runtimes.map(runtimeKey).includes(runtimeKey(runtime)),
  );
  const loadedSkills = await loadSkills({ configPath, names, runtime, plugins, logger });
  const children = await childrenOf(config, logger);
  const parts = [
    config.systemPrompt ?? '',
    ...(await Promise.all(config.promptFiles.map((name) => readPrompt(configPath, name, logger)))),
    ...plugins.flatMap(({ rules, promptFragments }) => [...rules, ...promptFragments]),
    ...loadedSkills.map(
      ({ metadata, instructions }) => `## Skill: ${metadata.name}\n\n${instructions}`,
    ),
  ];
  return {
    systemPrompt: parts
      .map((part) => part.trim())
      .filter(Boolean)
      .join('\n\n'),
    loadedSkills,
    langchainTools: loadedSkills.flatMap(({ tools }) => tools),
    isCoordinator: children.length > 0,
    children,
  };
}

async function readPrompt(configPath: string, name: string, logger: Logger): Promise<string> {
  try {
    return decodeText(await readFile(below(configPath, name)), name);
  } catch (error) {
    logger.warn(`The prompt file ${name} was skipped: ${messageOf(error)}`);
    return '';
  }
}

/** A platform that is down must not keep an agent from starting. */
async function childrenOf(config: AdapterConfig, logger: Logger): Promise<Peer[]> {
  try {
    const peers = (await config.heartbeat?.getPeers()) ?? [];
    return peers.filter(({ parent_id }) => parent_id === config.workspaceId);
  } catch (error) {
    logger.warn(`The workspace's children could not be read: ${messageOf(error)}`);
    return [];
  }
}
