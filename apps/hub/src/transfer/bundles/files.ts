import type { Bundle, BundleDraft } from '@ligand/contracts';
import { parseSkillMd } from '@ligand/contracts/formats';
import { badRequest } from '@ligand/server-kit';
import { shown, type Files } from '../../setup/files/check.js';
import { PROMPT_FILE } from '../org/plan-node.js';

type Packed = Pick<Bundle, 'system_prompt' | 'skills' | 'prompts'>;

const textOr = (value: unknown, fallback: string): string =>
  typeof value === 'string' ? value : fallback;

/** Sorts a workspace's files into the three fields that a bundle has for them. */
export function packFiles(files: Files): Packed {
  const skills = new Map<string, [string, string][]>();
  const prompts: [string, string][] = [];
  for (const [path, text] of Object.entries(files)) {
    const [, id, inner] = /^skills\/([^/]+)\/(.+)$/s.exec(path) ?? [];
    if (id && inner) skills.set(id, [...(skills.get(id) ?? []), [inner, text]]);
    // An empty system_prompt stands for no file, so an empty file goes with the others.
    else if (path !== PROMPT_FILE || !text) prompts.push([path, text]);
  }
  return {
    system_prompt: files[PROMPT_FILE] ?? '',
    prompts: Object.fromEntries(prompts),
    skills: [...skills].map(([id, entries]) => {
      const own = Object.fromEntries(entries);
      const { name, description } = parseSkillMd(own['SKILL.md'] ?? '').frontMatter;
      return { id, name: textOr(name, id), description: textOr(description, ''), files: own };
    }),
  };
}

export function unpackFiles({ system_prompt, skills = [], prompts = {} }: BundleDraft): Files {
  const files = new Map(Object.entries(prompts));
  function add(path: string, text: string): void {
    if ((files.get(path) || text) !== text) {
      throw badRequest(`${shown(path)} is given twice, with different texts.`, 'Keep one of them.');
    }
    files.set(path, text);
  }
  if (system_prompt) add(PROMPT_FILE, system_prompt);
  for (const { id, name, files: own = {} } of skills) {
    const folder = id || name;
    if (!folder) throw badRequest('A skill has no id.', 'Give it the name of its folder.');
    for (const [path, text] of Object.entries(own)) add(`skills/${folder}/${path}`, text);
  }
  return Object.fromEntries(files);
}
