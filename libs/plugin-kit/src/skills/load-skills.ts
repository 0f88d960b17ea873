import { existsSync } from 'node:fs';
import { readdir, readFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { createLogger, type Logger } from '@ligand/agent';
import { parseSkillMd } from '@ligand/contracts/formats';
import { messageOf } from '@ligand/std/errors';
import { below } from '../adaptors/disk.js';
import { loadTools } from './load-tools.js';
import type { LoadedSkill, SkillMetadata } from './types.js';

export interface LoadSkillsOptions {
  /** The workspace's folder, which holds `skills`. */
  configPath: string;
  /** Which of the workspace's skills to load. All of them by default. */
  names?: readonly string[];
  /** Leaves out the skills that are for other runtimes. */
  runtime?: string;
  /** Every skill of these is loaded too, unless an earlier one has its id. */
  plugins?: readonly { readonly skillsDir?: string }[];
  logger?: Logger;
}

/** A runtime's name as plugins spell it. */
export const runtimeKey = (name: string): string => name.trim().toLowerCase().replaceAll('-', '_');

/** Loads the workspace's skills, then its plugins'. What cannot be loaded is only a warning. */
export async function loadSkills(options: LoadSkillsOptions): Promise<LoadedSkill[]> {
  const { configPath, names, runtime, plugins = [], logger = createLogger() } = options;
  const skills = new Map<string, LoadedSkill>();
  const loadFrom = async (folder: string, wanted?: readonly string[]): Promise<void> => {
    for (const name of wanted ?? (await foldersIn(folder, logger))) {
      if (skills.has(name)) continue;
      try {
        const skill = await loadSkill(below(folder, name), runtime, logger);
        if (skill) skills.set(skill.metadata.id, skill);
      } catch (error) {
        logger.warn(`The skill ${name} was skipped: ${messageOf(error)}`);
      }
    }
  };
  await loadFrom(join(configPath, 'skills'), names);
  for (const { skillsDir } of plugins) if (skillsDir) await loadFrom(skillsDir);
  return [...skills.values()];
}

async function foldersIn(folder: string, logger: Logger): Promise<string[]> {
  if (!existsSync(folder)) return [];
  try {
    const entries = await readdir(folder, { withFileTypes: true });
    const folders = entries.filter((entry) => !entry.isFile() && !entry.name.startsWith('.'));
    return folders.map(({ name }) => name).sort();
  } catch (error) {
    logger.warn(`No skills were loaded from ${folder}: ${messageOf(error)}`);
    return [];
  }
}

async function loadSkill(
  dir: string,
  runtime: string | undefined,
  logger: Logger,
): Promise<LoadedSkill | undefined> {
  const file = join(dir, 'SKILL.md');
  if (!existsSync(file)) throw new Error(`${file} is missing.`);
  const { frontMatter, body, errors } = parseSkillMd(await readFile(file));
  for (const { message } of errors) logger.warn(`${file} is read without front matter: ${message}`);
  const metadata = metadataOf(basename(dir), frontMatter);
  const runtimes = metadata.runtime.map(runtimeKey);
  if (runtime && !runtimes.includes('*') && !runtimes.includes(runtimeKey(runtime))) {
    logger.info(`The skill ${metadata.id} is only for ${metadata.runtime.join(', ')}.`);
    return undefined;
  }
  return { metadata, instructions: body, tools: await loadTools(dir, logger) };
}

function metadataOf(id: string, fields: Record<string, unknown>): SkillMetadata {
  const runtime = listOf(fields.runtime);
  return {
    id,
    name: textOf(fields.name) || id,
    description: textOf(fields.description),
    tags: listOf(fields.tags),
    examples: listOf(fields.examples),
    runtime: runtime.length > 0 ? runtime : ['*'],
  };
}

const textOf = (value: unknown): string => (typeof value === 'string' ? value.trim() : '');
const listOf = (value: unknown): string[] => [value].flat().map(textOf).filter(Boolean);
