import { join } from 'node:path';
import {
  checkClaudeManifest,
  CLAUDE_MANIFEST,
  parseSkillMd,
  type FormatIssue,
} from '@ligand/contracts/formats';
import { ClaudeLayout } from '../adaptors/claude-layout.js';
import { PluginFolder } from '../adaptors/plugin-folder.js';
import { checkFile, type ValidationIssue } from './check-file.js';

/** The issues of each part of a plugin in Claude Code's layout: whatever an install would skip. */
export async function claudePluginParts(dir: string): Promise<[string, ValidationIssue[]][]> {
  const file = join(dir, CLAUDE_MANIFEST);
  const manifest = await checkFile(file, checkClaudeManifest);
  if (manifest.length > 0) return [[CLAUDE_MANIFEST, manifest]];

  const skipped = new Set<string>();
  const note = (message: string): void => void skipped.add(message);
  const layout = new ClaudeLayout(new PluginFolder(dir, note), note);
  layout.settings();
  layout.commandsAndAgents({});
  const parts: [string, ValidationIssue[]][] = [];
  for (const skill of layout.skillFolders())
    parts.push([skill, await checkFile(join(dir, skill, 'SKILL.md'), checkClaudeSkill)]);
  return [[CLAUDE_MANIFEST, [...skipped].map((message) => ({ file, message }))], ...parts];
}

/** Claude Code asks for no field, nor for front matter at all. */
function checkClaudeSkill(bytes: Uint8Array): FormatIssue[] {
  const { errors, body } = parseSkillMd(bytes);
  const hasNoFrontMatter = errors[0]?.line === 1 && !body.startsWith('---');
  return hasNoFrontMatter ? [] : [...errors];
}
