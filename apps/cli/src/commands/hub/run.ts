import { hubOptionsFromEnv, startHub } from '@ligand/hub';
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
  process.stdout.write(
    `The hub is listening on ${hub.url}\nIts data is in ${store}\nAdd an agent with: ligand join NAME\n`,
  );
  await stopped;
  await hub.close();
}
