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
