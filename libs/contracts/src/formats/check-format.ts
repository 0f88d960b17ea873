import * as z from 'zod';
import { channelConfigSchema } from './channel-config.js';
import { claudeManifestSchema } from './claude-manifest.js';
import { findSecrets } from './find-secrets.js';
import { unreadable, type FormatIssue } from './format-issue.js';
import { loadYaml, type LoadedYaml, type ReadFile } from './load-yaml.js';
import { nameField } from './name-field.js';
import { importFaults } from './org-limits.js';
import { orgTemplateSchema } from './org-template.js';
import { parseSkillMd } from './parse-skill-md.js';
import { parseYaml, type FieldPath, type ParsedYaml } from './parse-yaml.js';
import { pluginManifestSchema } from './plugin-manifest.js';
import { REQUIRED, textFault } from './rules.js';
import { skillFrontMatterSchema } from './skill-front-matter.js';
import { workspaceTemplateSchema } from './workspace-template.js';
import { isMapping } from './yaml-values.js';

type Source = Uint8Array | string;

interface Fault {
  readonly path: FieldPath;
  readonly message: string;
}

const MAPPING = 'a mapping of keys to values';
const TYPES: Record<string, string> = {
  array: 'a list',
  boolean: 'true or false',
  number: 'a number',
  object: MAPPING,
  record: MAPPING,
};

/** Everything that is wrong in a `plugin.yaml`, including values that look like secrets. */
export function checkManifest(source: Source): FormatIssue[] {
  return checkWithSecrets(pluginManifestSchema, source);
}

/** The same for Claude Code's `.claude-plugin/plugin.json`. */
export function checkClaudeManifest(source: Source): FormatIssue[] {
  return checkWithSecrets(claudeManifestSchema, source);
}

function checkWithSecrets(schema: z.ZodType, source: Source): FormatIssue[] {
  return checkYaml(source, (value) => {
    const secrets = findSecrets(isMapping(value) ? value : {}).map(({ path, kind }) => ({
      path,
      message: `seems to hold ${kind}; remove it, and set it as a workspace secret`,
    }));
    return [...faults(schema, value), ...secrets];
  });
}

/** Everything that is wrong in a `SKILL.md` that lies in a folder named `folder`. */
export function checkSkill(source: Source, folder: string): FormatIssue[] {
  const { frontMatter, errors, yaml } = parseSkillMd(source);
  if (!yaml) return [...errors];
  const { name, metadata } = frontMatter;
  const found = faults(skillFrontMatterSchema, frontMatter);
  const addAfter = (earlier: unknown[], key: string, message: string): void => {
    const at = found.filter(({ path }) => earlier.includes(path[0])).length;
    found.splice(at, 0, { path: [key], message });
  };
  if (typeof name === 'string' && name && name !== folder) {
    addAfter(['name'], 'name', `must be the name of the skill's folder, ${JSON.stringify(folder)}`);
  }
  if (isMapping(metadata) && yaml.nonTextKeys(metadata).length > 0) {
    addAfter(['name', 'description', 'compatibility'], 'metadata', 'must have only text as keys');
  }
  return found.map((fault) => locate(fault, yaml));
}

/** Everything that is wrong in the `config.yaml` of a workspace template. */
export function checkWorkspaceTemplate(source: Source): FormatIssue[] {
  return checkYaml(source, (value) => faults(workspaceTemplateSchema, value ?? {}));
}

/** Everything that is wrong in an `org.yaml`. */
export function checkOrgTemplate(source: Source): FormatIssue[] {
  return checkYaml(source, (value) => faults(orgTemplateSchema, value ?? {}));
}

/** The same with the files that it includes, and whatever else an import would refuse. */
export function checkOrgFiles(
  name: string,
  source: Source,
  read: ReadFile,
): Promise<FormatIssue[]> {
  return loadYaml(name, source, read).then(checkLoadedOrg, (error: unknown) => [unreadable(error)]);
}

/** The same for a template that has been loaded. */
export function checkLoadedOrg(yaml: LoadedYaml): FormatIssue[] {
  return [...faults(orgTemplateSchema, yaml.value ?? {}), ...importFaults(yaml.value)].map(
    (fault) => {
      const file = yaml.fileOf(fault.path);
      return { ...(file && { file }), ...locate(fault, yaml) };
    },
  );
}

/** Everything that is wrong in a file of one channel, or of a list of them. */
export function checkChannelFile(source: Source): FormatIssue[] {
  return checkYaml(source, (value) =>
    faults(Array.isArray(value) ? z.array(channelConfigSchema) : channelConfigSchema, value),
  );
}

/** Everything that is wrong in a channel that is already a value. */
export function checkChannelConfig(channel: unknown): FormatIssue[] {
  return faults(channelConfigSchema, channel).map((fault) => describe(fault, channel, 'A channel'));
}

function checkYaml(source: Source, check: (value: unknown) => Fault[]): FormatIssue[] {
  try {
    const yaml = parseYaml(source);
    return check(yaml.value).map((fault) => locate(fault, yaml));
  } catch (error) {
    return [unreadable(error)];
  }
}

function faults(schema: z.ZodType, value: unknown): Fault[] {
  return schema.safeParse(value, { error: plainMessage }).error?.issues ?? [];
}

function plainMessage(issue: z.core.$ZodRawIssue): string | undefined {
  if (issue.code !== 'invalid_type') return undefined;
  if (issue.input === undefined) return REQUIRED;
  if (issue.expected === 'string') return textFault(issue.input) || undefined;
  return `must be ${TYPES[issue.expected] ?? issue.expected}${issue.input === null ? ', but has no value' : ''}`;
}

function locate(fault: Fault, yaml: ParsedYaml): FormatIssue {
  return { line: yaml.lineOf(fault.path), ...describe(fault, yaml.value, 'The file') };
}

function describe({ path, message }: Fault, root: unknown, whole: string): FormatIssue {
  if (path.length === 0) return { message: `${whole} ${message}.` };
  const field = nameField(path, root);
  return { field, message: `${field} ${message}.` };
}
