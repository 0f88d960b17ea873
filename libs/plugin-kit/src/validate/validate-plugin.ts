import { existsSync } from 'node:fs';
import { readdir } from 'node:fs/promises';
import { basename, join, resolve } from 'node:path';
import { checkManifest, checkSkill, CLAUDE_MANIFEST } from '@ligand/contracts/formats';
import {
  checkFile,
  checkFolder,
  isMissing,
  whyUnreadable,
  type ValidationIssue,
} from './check-file.js';
import { claudePluginParts } from './validate-claude-plugin.js';

/** Checks a `plugin.yaml`, and scans it for secrets. */
export function validateManifest(file: string): Promise<ValidationIssue[]> {
  return checkFile(file, checkManifest);
}

/** Checks the `SKILL.md` in a skill's folder. */
export async function validateSkill(dir: string): Promise<ValidationIssue[]> {
  const notFolder = await checkFolder(dir);
  if (notFolder) return [notFolder];
  return checkFile(join(dir, 'SKILL.md'), (bytes) => checkSkill(bytes, basename(resolve(dir))));
}

/** The issues of each part that failed, under its manifest's name or `skills/<name>`. */
export async function validatePlugin(dir: string): Promise<Record<string, ValidationIssue[]>> {
  const isClaudeOnly =
    !existsSync(join(dir, 'plugin.yaml')) && existsSync(join(dir, CLAUDE_MANIFEST));
  const parts = await (isClaudeOnly ? claudePluginParts(dir) : pluginParts(dir));
  return Object.fromEntries(parts.filter(([, issues]) => issues.length > 0));
}

async function pluginParts(dir: string): Promise<[string, ValidationIssue[]][]> {
  const parts = new Map([['plugin.yaml', await validateManifest(join(dir, 'plugin.yaml'))]]);
  const skills = join(dir, 'skills');
  const names = await readdir(skills).catch((error: unknown) => {
    const message = whyUnreadable(error, 'folder');
    if (!isMissing(error)) parts.set('skills', [{ file: skills, message }]);
    return [];
  });
  for (const name of names.sort()) {
    const skill = join(skills, name);
    if (!(await checkFolder(skill))) parts.set(`skills/${name}`, await validateSkill(skill));
  }
  return [...parts];
}
