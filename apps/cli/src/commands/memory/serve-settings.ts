import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { LigandError } from '@ligand/contracts';

export interface ServeFlags {
  port?: number;
  host?: string;
  data?: string;
  strict?: boolean;
}

export interface ServeSettings {
  host: string | undefined;
  port: number | undefined;
  url: string | undefined;
  dataDir: string;
}

const LISTEN_ADDRESS = /^(?:\[(?<ipv6>[^\]]+)\]|(?<name>[^:/\s]+))?:(?<port>\d{1,5})$/;

export function serveSettings(flags: ServeFlags, env: NodeJS.ProcessEnv): ServeSettings {
  const address = readListenAddress(env.MEMORY_PLUGIN_LISTEN_ADDR?.trim());
  return {
    host: flags.host ?? address.host,
    port: flags.port ?? address.port,
    url: env.MEMORY_PLUGIN_DATABASE_URL?.trim() || undefined,
    dataDir: resolve(flags.data ?? join(homedir(), '.ligand', 'memory')),
  };
}

/** A bare `:PORT` stays on loopback: the plugin has no authentication. */
function readListenAddress(text: string | undefined): Pick<ServeFlags, 'host' | 'port'> {
  if (!text) return {};
  const { ipv6, name, port } = LISTEN_ADDRESS.exec(text)?.groups ?? {};
  if (Number(port) <= 65_535) return { host: ipv6 ?? name, port: Number(port) };
  throw new LigandError({
    code: 'invalid_setting',
    message: `MEMORY_PLUGIN_LISTEN_ADDR is ${JSON.stringify(text)}, which is not an address and a port.`,
    hint: 'Write it as 127.0.0.1:9100, [::1]:9100 or :9100.',
  });
}
