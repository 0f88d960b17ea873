import { hubOptionsFromEnv, startHub } from '@ligand/hub';
import { joinHint } from '../../join-hint.js';
import { untilStopped } from '../../until-stopped.js';

export interface HubFlags {
  port: number;
  host: string;
  data?: string;
  allowPrivateUrls?: boolean;
}

export async function runHub({ data, ...flags }: HubFlags): Promise<void> {
  const options = hubOptionsFromEnv();
  const hub = await startHub({ ...options, ...flags, dataDir: data ?? options.dataDir });
  const stopped = untilStopped();
  const store = options.databaseUrl ? 'PostgreSQL' : hub.dataDir;
  const hint = joinHint({ dataDir: hub.dataDir, isTokenGiven: Boolean(options.adminToken) });
  process.stdout.write(`The hub is listening on ${hub.url}\nIts data is in ${store}\n${hint}`);
  await stopped;
  await hub.close();
}
