import { BlockList, isIP } from 'node:net';
import { hostname, networkInterfaces } from 'node:os';
import { LigandError } from '@ligand/contracts';

type Environment = Readonly<Record<string, string | undefined>>;

const LOOPBACK = /^((.+\.)?localhost|127(\.\d+){3}|0\.0\.0\.0|::1?|::ffff:7f..:.+)$/;

/** The NO_PROXY entry that sends this machine's own addresses through the proxy too, as in Chromium. */
const PROXY_LOOPBACK = '<-loopback>';

const bypassed = new Set<string>();

/**
 * Keeps this process's calls to a server off the proxy, whatever the environment says, until the
 * returned function is called. It is for a hub on this machine, as those calls bear its admin token.
 */
export function bypassProxy(url: string): () => void {
  const { origin } = new URL(url);
  bypassed.add(origin);
  return () => void bypassed.delete(origin);
}

/** The proxy that the environment names for an address, if any. */
export function proxyFor(url: URL, env: Environment): URL | undefined {
  const isSecure = url.protocol === 'https:';
  const name = isSecure ? 'HTTPS_PROXY' : 'HTTP_PROXY';
  const proxy = setting(env, name);
  if (!proxy || bypassed.has(url.origin)) return undefined;
  const host = bare(url.hostname);
  const port = url.port || (isSecure ? '443' : '80');
  const exceptions = setting(env, 'NO_PROXY')
    .toLowerCase()
    .split(/[\s,]+/);
  if (isThisMachine(host) && !exceptions.includes(PROXY_LOOPBACK)) return undefined;
  return exceptions.some((entry) => covers(entry, host, port)) ? undefined : parse(name, proxy);
}

/** The host names and addresses of the network interfaces, which are slow to list. */
let own = { hosts: new Set<string>(), staleAt: 0 };

function isThisMachine(host: string): boolean {
  if (LOOPBACK.test(host)) return true;
  if (Date.now() > own.staleAt) own = { hosts: new Set(ownHosts()), staleAt: Date.now() + 5000 };
  return own.hosts.has(host);
}

function ownHosts(): string[] {
  try {
    const addresses = Object.values(networkInterfaces()).flatMap((list = []) => list);
    return [hostname().toLowerCase(), ...addresses.map(({ address }) => address)];
  } catch {
    // Some sandboxes forbid the listing.
    return [];
  }
}

const setting = (env: Environment, name: string): string =>
  env[name.toLowerCase()]?.trim() || (env[name]?.trim() ?? '');

const bare = (host: string): string => host.replace(/^\[|\]$|\.$/g, '');

function covers(entry: string, host: string, port: string): boolean {
  if (entry === '*') return true;
  if (entry.includes('/')) return isInRange(entry, host);
  const [, name = entry, onlyPort = port] = /^(\[.*\]|[^:]*):(\d+)$/.exec(entry) ?? [];
  const domain = bare(name).replace(/^\*?\./, '');
  return onlyPort === port && (host === domain || (!isIP(host) && host.endsWith(`.${domain}`)));
}

function isInRange(range: string, host: string): boolean {
  const [network = '', bits = ''] = range.split('/');
  const version = isIP(host);
  const isRange = /^\d+$/.test(bits) && Number(bits) <= (version === 4 ? 32 : 128);
  if (version === 0 || version !== isIP(network) || !isRange) return false;
  const family = version === 4 ? 'ipv4' : 'ipv6';
  const list = new BlockList();
  list.addSubnet(network, Number(bits), family);
  return list.check(host, family);
}

function parse(name: string, proxy: string): URL {
  const address = proxy.includes('://') ? proxy : `http://${proxy}`;
  if (/^https?:/i.test(address) && URL.canParse(address)) return new URL(address);
  // The value is not repeated: it may hold a password.
  throw new LigandError({
    code: 'invalid_config',
    message: `${name} is not the address of an http or https proxy.`,
    hint: "Write it like http://proxy.example:3128, or add the platform's host to NO_PROXY.",
  });
}
