export { backUpHub, type BackupReport } from './backup/back-up.js';
export { restoreHub, type RestoreReport } from './backup/restore.js';
export type { Logger } from './logger.js';
export type { Resolver } from './network/url-guard.js';
export {
  hubOptionsFromEnv,
  type EmbeddingsOptions,
  type HubOptions,
  type LangfuseOptions,
} from './settings.js';
export { startHub, type Hub } from './start-hub.js';
