import { readDataFolder, type LocalHub } from './base/data-folder.js';
import { hubOptionsFromEnv, withDefaults } from './base/settings.js';

// An entry of its own, so that a command can find the hub without loading the server.

export type { LocalHub };

/** Finds the hub that runs on this machine, from its data folder. */
export function findLocalHub(dataDir?: string): Promise<LocalHub> {
  return readDataFolder(withDefaults({ dataDir: dataDir ?? hubOptionsFromEnv().dataDir }).dataDir);
}
