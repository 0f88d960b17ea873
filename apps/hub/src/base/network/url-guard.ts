import { lookup } from 'node:dns/promises';
import { isIP } from 'node:net';
import { LigandError } from '@ligand/contracts';
import ipaddr from 'ipaddr.js';

/** Gives the IP addresses of a host name. */
export type Resolver = (hostname: string) => Promise<string[]>;

/** Keeps the hub from being aimed at its own network by a URL that an agent gave. */
export interface UrlGuard {
  /** The addresses of a URL's host, all of them allowed. Connect to these, without a second look-up. */
  addressesOf(url: string): Promise<string[]>;
}

/** Link-local is not among them: cloud metadata services live there. */
const PRIVATE_RANGES = new Set(['loopback', 'private', 'uniqueLocal', 'carrierGradeNat']);

const systemResolver: Resolver = async (hostname) =>
  (await lookup(hostname, { all: true })).map(({ address }) => address);

export function isWebUrl(url: string): boolean {
  return /^https?:\/\//i.test(url) && URL.canParse(url);
}

export function createUrlGuard(options: {
  allowPrivateUrls: boolean;
  resolver?: Resolver;
}): UrlGuard {
  const { allowPrivateUrls, resolver = systemResolver } = options;
  return {
    async addressesOf(url) {
      if (!isWebUrl(url))
        throw refused(
          'The URL is not an http or https address.',
          'Give the full address of the agent.',
        );
      const host = new URL(url).hostname.replace(/^\[|\]$/g, '');
      const addresses = isIP(host) ? [host] : await resolver(host).catch(() => []);
      if (addresses.length === 0) {
        throw new LigandError({
          code: 'host_unknown',
          message: `The host ${host} does not resolve.`,
          hint: 'Check its spelling.',
          retryable: true,
        });
      }
      for (const address of addresses) checkRange(host, rangeOf(address), allowPrivateUrls);
      return addresses;
    },
  };
}

function rangeOf(address: string): string {
  const parsed = ipaddr.process(address);
  // All public IPv6 is in 2000::/3. The library calls whatever it has no name for unicast.
  const isUnassigned =
    parsed instanceof ipaddr.IPv6 && !parsed.match(ipaddr.IPv6.parseCIDR('2000::/3'));
  return parsed.range() === 'unicast' && isUnassigned ? 'reserved' : parsed.range();
}

function checkRange(host: string, range: string, allowPrivateUrls: boolean): void {
  if (range === 'unicast') return;
  if (!PRIVATE_RANGES.has(range)) {
    throw refused(
      `The host ${host} has an address that the hub never calls (${range}).`,
      'Use another address, or poll delivery.',
    );
  }
  if (!allowPrivateUrls) {
    throw refused(
      `The host ${host} has a private address.`,
      'Use poll delivery, or start the hub with --allow-private-urls.',
    );
  }
}

const refused = (message: string, hint: string): LigandError =>
  new LigandError({ code: 'url_refused', message, hint });
