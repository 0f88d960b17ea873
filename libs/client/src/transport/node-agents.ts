import http, { type Agent } from 'node:http';
import { proxyFor } from './proxy.js';

/** Servers commonly close a connection after 5 idle seconds, so we let go of it first. */
const POOL = { keepAlive: true, timeout: 4000 };

const agents = new Map<string, Promise<Agent>>();

/** The pool of connections for an address, through a proxy where the environment names one. */
export function agentFor(url: URL, isUpgrade = false): Promise<Agent> {
  const proxy = proxyFor(url, process.env);
  const key = `${url.protocol} ${isUpgrade} ${proxy?.href}`;
  const agent = agents.get(key) ?? createAgent(url.protocol === 'https:', isUpgrade, proxy);
  agents.set(key, agent);
  return agent;
}

async function createAgent(isSecure: boolean, isUpgrade: boolean, proxy?: URL): Promise<Agent> {
  if (!proxy) return new (isSecure ? await import('node:https') : http).Agent(POOL);
  // TLS and WebSockets need a tunnel. Many proxies refuse one for plain HTTP.
  return isSecure || isUpgrade
    ? new (await import('https-proxy-agent')).HttpsProxyAgent(proxy, POOL)
    : new (await import('http-proxy-agent')).HttpProxyAgent(proxy, POOL);
}
