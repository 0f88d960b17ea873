import { join } from 'node:path';
import type { FormatKind } from '@ligand/contracts/formats';
import { checkFolder, type ValidationIssue } from './check-file.js';
import { validatePlugin } from './validate-plugin.js';
import {
  validateChannelFile,
  validateOrgTemplate,
  validateWorkspaceTemplate,
} from './validate-templates.js';

export type ValidationKind = Exclude<FormatKind, 'skill'>;

/** What `ligand plugin validate` reports for one path. A skill's issues name its folder. */
export async function validatePath(kind: ValidationKind, path: string): Promise<ValidationIssue[]> {
  if (kind === 'channel') return validateChannelFile(path);
  const notFolder = await checkFolder(path);
  if (notFolder) return [notFolder];
  if (kind === 'workspace') return validateWorkspaceTemplate(path);
  if (kind === 'org') return validateOrgTemplate(path);
  return Object.entries(await validatePlugin(path)).flatMap(([part, issues]) =>
    issues.map((issue) => {
      const file = join(path, part);
      if (file === issue.file) return issue;
      return { ...issue, file, message: `SKILL.md: ${issue.message}` };
    }),
  );
}
