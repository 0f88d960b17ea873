import { bypassProxy } from '@ligand/client/internal/proxy';
import { readDataFolder, type LocalHub } from './base/data-folder.js';
import { hubOptionsFromEnv, withDefaults } from './base/settings.js';

// An entry of its own, so that a command can find the hub without loading the server.

export type { LocalHub };

/** Finds the hub that runs on this machine, from its data folder. Calls to it then use no proxy. */
export async function findLocalHub(dataDir?: string): Promise<LocalHub> {
  const hub = await readDataFolder(localDataDir(dataDir));
  if (hub.url && hub.isRunning) bypassProxy(hub.url);
  return hub;
}

/** The data folder in use: the one given, `LIGAND_DATA_DIR`, or the default. */
export function localDataDir(dataDir?: string): string {
  return withDefaults({ dataDir: dataDir ?? hubOptionsFromEnv().dataDir }).dataDir;
}
