import { hubOptionsFromEnv, startHub } from '@ligand/hub';
import { consoleHint } from '../../console-hint.js';
import { joinHint } from '../../join-hint.js';
import { localLauncher } from '../../local-launcher.js';
import { untilStopped } from '../../until-stopped.js';

export interface HubFlags {
  port: number;
  host: string;
  data?: string;
  allowPrivateUrls?: boolean;
}

export async function runHub({ data, ...flags }: HubFlags): Promise<void> {
  const options = hubOptionsFromEnv();
  const hub = await startHub({
    ...options,
    ...flags,
    mcpLauncher: localLauncher(),
    dataDir: data ?? options.dataDir,
  });
  const stopped = untilStopped();
  const store = options.databaseUrl ? 'PostgreSQL' : hub.dataDir;
  const hint = joinHint({ dataDir: hub.dataDir, isTokenGiven: Boolean(options.adminToken) });
  const signIn = await consoleHint(hub).catch(async (error: unknown) => {
    await hub.close();
    throw error;
  });
  process.stdout.write(
    `The hub is listening on ${hub.url}\nIts data is in ${store}\n${signIn}\n${hint}`,
  );
  await stopped;
  await hub.close();
}
