import type { AgentCard } from '../config/options.js';

/** Where A2A clients look for a card: since version 0.3, and before it. */
export const CARD_PATHS: readonly string[] = [
  '/.well-known/agent-card.json',
  '/.well-known/agent.json',
];

/** The agent's card, with all that A2A 0.3 requires of one. */
export function publicCard(card: AgentCard, url: string): object {
  return {
    protocolVersion: '0.3.0',
    name: card.name ?? 'agent',
    description: card.description ?? '',
    version: '1.0.0',
    url,
    preferredTransport: 'JSONRPC',
    capabilities: { streaming: false, pushNotifications: false },
    defaultInputModes: ['text/plain'],
    defaultOutputModes: ['text/plain'],
    skills: (card.skills ?? []).map(({ name }) => ({
      id: name,
      name,
      description: name,
      tags: [],
    })),
    securitySchemes: { platform: { type: 'http', scheme: 'bearer' } },
    security: [{ platform: [] }],
  };
}
