import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { parseSkillMd } from '@ligand/plugin-kit';
import { readText } from './files.js';

/** Lists skills for the host to read when it needs one. None of their code runs in the runner. */
export function describeSkills(dirs: readonly string[]): string {
  const lines = dirs
    .filter((dir) => existsSync(dir))
    .flatMap((dir) => readdirSync(dir).map((name) => ({ name, file: join(dir, name, 'SKILL.md') })))
    .filter(({ file }) => existsSync(file))
    .map(({ name, file }) => {
      const { description } = parseSkillMd(readText(file)).frontMatter;
      return `- ${name} (${file})${typeof description === 'string' ? `: ${description.trim()}` : ''}`;
    });
  if (lines.length === 0) return '';
  return `## Skills\n\nWhen a skill suits the job, read its file and follow it.\n\n${lines.join('\n')}`;
}
