export type { FormatIssue } from './format-issue.js';
export { parseSkillMd, type ParsedSkill } from './parse-skill-md.js';
export { parseYaml, type FieldPath, type ParsedYaml } from './parse-yaml.js';
export { YamlError } from './yaml-error.js';
export { yamlLimits } from './yaml-limits.js';
export { checkPluginName, parsePluginSource, type PluginSource } from './plugin-source.js';
export { checkSha256, treeHash, type FileDigest } from './tree-hash.js';
