// The proxy rules, for Ligand's own packages. They need Node, which `internal.ts` does not.

export { agentFor } from './transport/node-agents.js';
export { bypassProxy, proxyFor } from './transport/proxy.js';
