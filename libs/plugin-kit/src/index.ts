export { createInstallContext, type InstallContextOptions } from './adaptors/install-context.js';
export type { Adaptor, AdaptorSource, InstallContext, InstallResult } from './adaptors/types.js';
export { loadPlugins, type LoadPluginsOptions, type Plugin } from './load-plugins.js';
export { AgentskillsAdaptor, MCPServerAdaptor } from './adaptors/agentskills-adaptor.js';
export {
  resolveAdaptor,
  type AdaptorKit,
  type ResolveAdaptorOptions,
  type ResolvedAdaptor,
} from './adaptors/resolve-adaptor.js';
export { hashPlugin, verifyPluginSha256, type PluginHash } from './hash/hash-plugin.js';
export {
  installPlugin,
  type InstalledPlugin,
  type InstallPluginOptions,
} from './install/install-plugin.js';
export { SKILL_NAME_PATTERN, parseSkillMd, skillLimits } from '@ligand/contracts/formats';
export { initPlugin } from './init/init-plugin.js';
export type { ValidationIssue } from './validate/check-file.js';
export { validatePath, type ValidationKind } from './validate/validate-path.js';
export { validateManifest, validatePlugin, validateSkill } from './validate/validate-plugin.js';
export {
  validateChannelConfig,
  validateChannelFile,
  validateOrgTemplate,
  validateWorkspaceTemplate,
} from './validate/validate-templates.js';
export { BaseAdapter, type TranscriptPage } from './adapter/base-adapter.js';
export { runtimeCapabilities, type RuntimeCapabilities } from './adapter/capabilities.js';
export type { SetupResult } from './adapter/common-setup.js';
export { adapterConfig, type AdapterConfig, type AdapterConfigInit } from './adapter/config.js';
export { loadAdapter } from './adapter/load-adapter.js';
export { runAdapter, type RunAdapterOptions } from './adapter/run-adapter.js';
export type { AdapterSnapshot } from './adapter/snapshot.js';
export { loadSkills, type LoadSkillsOptions } from './skills/load-skills.js';
export type { LoadedSkill, SkillMetadata, SkillTool } from './skills/types.js';
