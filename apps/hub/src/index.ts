export { backUpHub, type BackupReport } from './transfer/backup/back-up.js';
export { restoreHub, type RestoreReport } from './transfer/backup/restore.js';
export type { Logger } from './base/logger.js';
export type { Resolver } from './base/network/url-guard.js';
export {
  hubOptionsFromEnv,
  type EmbeddingsOptions,
  type HubOptions,
  type LangfuseOptions,
} from './base/settings.js';
export { startHub, type Hub } from './serve/start-hub.js';
