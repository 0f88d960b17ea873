import { existsSync } from 'node:fs';
import { readdir, realpath, stat } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import type { Logger } from '@ligand/agent';
import { messageOf } from '@ligand/std/errors';
import { isRecord } from '@ligand/std/json';
import { withSecretsHidden } from './hide-secrets.js';
import type { SkillTool } from './types.js';

const LONGEST_LOAD_SECONDS = 30;

/** The tools that a skill's scripts export. A script that fails costs only its own. */
export async function loadTools(skillDir: string, logger: Logger): Promise<SkillTool[]> {
  const folder = join(await realpath(skillDir), 'scripts');
  if (!existsSync(folder) || !(await stat(folder)).isDirectory()) return [];
  const names = (await readdir(folder)).filter((name) => /^[^_.].*\.([cm]?js|py)$/i.test(name));
  const tools = new Set<SkillTool>();
  for (const name of names.sort()) {
    try {
      for (const tool of await toolsOf(folder, name)) tools.add(tool);
    } catch (error) {
      logger.warn(`No tools were loaded from ${join(folder, name)}: ${messageOf(error)}`);
    }
  }
  return [...tools];
}

async function toolsOf(folder: string, name: string): Promise<SkillTool[]> {
  if (/\.py$/i.test(name)) throw new Error('it is Python, and only JavaScript is loaded.');
  const file = await realpath(join(folder, name));
  if (dirname(file) !== folder) throw new Error('it is a link to somewhere else.');
  // Node keeps a module by its URL, and an upgraded script must be read again.
  const url = `${pathToFileURL(file).href}?changed=${Math.trunc((await stat(file)).ctimeMs)}`;
  const exports = await withSecretsHidden(() => importInTime(url));
  return Object.values(exports).flatMap(toolsIn);
}

/** A script that never finishes loading would keep the secrets hidden for good. */
async function importInTime(url: string): Promise<object> {
  const waiting = new AbortController();
  const timeUp = sleep(LONGEST_LOAD_SECONDS * 1000, undefined, waiting).then(() => {
    throw new Error(`it took more than ${LONGEST_LOAD_SECONDS} s to load.`);
  });
  try {
    return await Promise.race([import(url) as Promise<object>, timeUp]);
  } finally {
    waiting.abort();
  }
}

/** An export is a tool, or a list or object of them, as `module.exports` is. */
function toolsIn(value: unknown): SkillTool[] {
  if (isTool(value)) return [value];
  return typeof value === 'object' && value ? Object.values(value).filter(isTool) : [];
}

const isTool = (value: unknown): value is SkillTool =>
  isRecord(value) &&
  typeof value.name === 'string' &&
  typeof value.description === 'string' &&
  typeof value.invoke === 'function';
