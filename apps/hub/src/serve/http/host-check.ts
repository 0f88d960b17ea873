import { isIP } from 'node:net';
import { HttpError } from '@ligand/server-kit';
import type { HubSettings } from '../../base/settings.js';

const LOOPBACK = /^((.+\.)?localhost|127(\.\d+){3}|::1|::ffff:127(\.\d+){3})$/;
/** Names that no stranger can own, by which containers reach the machine that they run on. */
const FROM_CONTAINERS = ['host.docker.internal', 'host.containers.internal'];

const nameIn = (host: string): string =>
  (/^\[(.*)\](:\d*)?$/.exec(host)?.[1] ?? host.replace(/\.?(:\d*)?$/, '')).toLowerCase();

/**
 * Makes the check that refuses an unknown `Host`. A web page can point a name of its own at
 * 127.0.0.1, and would then pass for the hub's own origin. An address cannot be pointed elsewhere.
 */
export function createHostCheck({
  host,
  allowedHosts = [],
  corsOrigins,
}: HubSettings): (header: string | undefined) => void {
  const isChecked = allowedHosts.length > 0 || LOOPBACK.test(host.toLowerCase());
  if (!isChecked || allowedHosts.includes('*')) return () => undefined;
  const pages = corsOrigins.flatMap((origin) => (URL.canParse(origin) ? new URL(origin).host : []));
  const known = new Set([...allowedHosts, ...pages, ...FROM_CONTAINERS].map(nameIn));
  return (header = 'localhost') => {
    const name = nameIn(header);
    if (LOOPBACK.test(name) || known.has(name) || isIP(name)) return;
    throw new HttpError(403, {
      code: 'unknown_host',
      message: `The hub does not answer to the name ${JSON.stringify(name.slice(0, 255))}.`,
      hint: 'If that is your own proxy or tunnel, add the name to LIGAND_ALLOWED_HOSTS.',
    });
  };
}
