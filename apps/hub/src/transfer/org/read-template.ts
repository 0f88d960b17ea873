import type { OrgTemplate } from '@ligand/contracts';
import { parseYaml, YamlError, type ParsedYaml } from '@ligand/contracts/formats';
import { orgTemplate } from '@ligand/contracts/internal/wire';
import { describeIssues } from '@ligand/contracts/routing';
import { badRequest, storableJson } from '@ligand/server-kit';
import { isRecord } from '@ligand/std/json';
import { ORG_FILE, type TemplateFolder } from './template-folder.js';

/** Under these keys all is text, although YAML makes a number of a chat id. */
const TEXT_ONLY = new Set(['config', 'allowed_users']);

export async function readTemplate(folder: TemplateFolder): Promise<OrgTemplate> {
  const yaml = readYaml((await folder.read(ORG_FILE)) ?? '');
  const { data, error } = orgTemplate.safeParse(tidy(storableJson(yaml.value ?? {})));
  if (data) return data;
  throw badRequest(
    `${ORG_FILE}, line ${yaml.lineOf(error.issues[0]?.path ?? [])}: ${describeIssues(error)}.`,
    'Correct the template.',
  );
}

function readYaml(text: string): ParsedYaml {
  try {
    return parseYaml(text);
  } catch (error) {
    if (!(error instanceof YamlError)) throw error;
    throw badRequest(`${ORG_FILE}, line ${error.line}: ${error.message}`, error.hint);
  }
}

/** A key with nothing after it counts as absent. */
function tidy(value: unknown, isText = false): unknown {
  if (typeof value === 'number' && isText) return String(value);
  if (Array.isArray(value)) return value.map((item) => tidy(item, isText));
  if (!isRecord(value)) return value;
  return Object.fromEntries(
    Object.entries(value)
      .filter(([, item]) => item !== null)
      .map(([key, item]) => [key, tidy(item, isText || TEXT_ONLY.has(key))]),
  );
}
