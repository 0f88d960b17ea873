import type { Agent } from 'node:http';
import { agentFor, proxyFor } from '@ligand/client/internal/proxy';
import type { Dispatcher } from 'undici';

const dispatchers = new Map<string | undefined, Promise<Dispatcher>>();

/**
 * `fetch` for the services that an admin configured, through the proxy that the environment names.
 * It follows no redirect, which could carry a key elsewhere.
 */
export async function outboundFetch(url: string | URL, init?: RequestInit): Promise<Response> {
  const proxy = proxyFor(new URL(url), process.env)?.href;
  const dispatcher = dispatchers.get(proxy) ?? createDispatcher(proxy);
  dispatchers.set(proxy, dispatcher);
  const options = { ...init, redirect: 'manual' as const, dispatcher: await dispatcher };
  return fetch(url, options);
}

/** The `agent` option of a `ws` WebSocket to such a service. */
export const outboundSocketAgent = (url: string | URL): Promise<Agent> =>
  agentFor(new URL(String(url).replace(/^ws/i, 'http')), true);

/** An answer's body, or undefined as soon as it is known to be larger than `maxBytes`. */
export async function readBody(response: Response, maxBytes: number): Promise<Buffer | undefined> {
  if (Number(response.headers.get('content-length')) > maxBytes) {
    await response.body?.cancel();
    return undefined;
  }
  const chunks: Uint8Array[] = [];
  let bytes = 0;
  for await (const chunk of (response.body ?? []) as AsyncIterable<Uint8Array>) {
    if ((bytes += chunk.length) > maxBytes) return undefined;
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

async function createDispatcher(proxy: string | undefined): Promise<Dispatcher> {
  // Loaded here, as many hubs call no service.
  const { Agent, ProxyAgent } = await import('undici');
  // Only TLS is tunnelled: many proxies refuse a tunnel for plain HTTP.
  return proxy ? new ProxyAgent({ uri: proxy, proxyTunnel: false }) : new Agent();
}
