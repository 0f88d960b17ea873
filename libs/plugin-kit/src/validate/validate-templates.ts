import { join } from 'node:path';
import {
  checkChannelConfig,
  checkChannelFile,
  checkOrgTemplate,
  checkWorkspaceTemplate,
} from '@ligand/contracts/formats';
import { checkFile, type ValidationIssue } from './check-file.js';

/** Checks the `config.yaml` in a folder. */
export function validateWorkspaceTemplate(dir: string): Promise<ValidationIssue[]> {
  return checkFile(join(dir, 'config.yaml'), checkWorkspaceTemplate);
}

/** Checks the `org.yaml` in a folder. */
export function validateOrgTemplate(dir: string): Promise<ValidationIssue[]> {
  return checkFile(join(dir, 'org.yaml'), checkOrgTemplate);
}

/** Checks a YAML or JSON file of channels. An entry of a list is located as `<file>[i]`. */
export async function validateChannelFile(file: string): Promise<ValidationIssue[]> {
  return (await checkFile(file, checkChannelFile)).map((issue) => ({
    ...issue,
    file: file + (/^\[\d+\]/.exec(issue.field ?? '')?.[0] ?? ''),
  }));
}

/** Checks a channel that is already a value. `file` says where it came from. */
export function validateChannelConfig(channel: unknown, file = '<channel>'): ValidationIssue[] {
  return checkChannelConfig(channel).map((issue) => ({ file, ...issue }));
}
