export type { FormatIssue } from './format-issue.js';
export { parseSkillMd, type ParsedSkill } from './parse-skill-md.js';
export { parseYaml, type FieldPath, type ParsedYaml } from './parse-yaml.js';
export { loadYaml, type LoadedYaml, type ReadFile } from './load-yaml.js';
export { CLAUDE_MANIFEST } from './claude-manifest.js';
export { teamLimits } from './org-limits.js';
export { YamlError } from './yaml-error.js';
export { yamlLimits } from './yaml-limits.js';
export { checkPluginName, parsePluginSource, type PluginSource } from './plugin-source.js';
export { checkSha256, treeHash, type FileDigest } from './tree-hash.js';
export { accepted } from './accepted.js';
export { channelConfigSchema } from './channel-config.js';
export {
  checkChannelConfig,
  checkChannelFile,
  checkClaudeManifest,
  checkLoadedOrg,
  checkManifest,
  checkOrgFiles,
  checkOrgTemplate,
  checkSkill,
  checkWorkspaceTemplate,
} from './check-format.js';
export { formatJsonSchema, formatKinds, type FormatKind } from './json-schema.js';
export { orgTemplateSchema } from './org-template.js';
export { pluginManifestSchema } from './plugin-manifest.js';
export { SKILL_NAME_PATTERN, skillFrontMatterSchema, skillLimits } from './skill-front-matter.js';
export { workspaceTemplateSchema } from './workspace-template.js';
export { secretIn } from './find-secrets.js';
