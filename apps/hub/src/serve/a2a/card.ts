import { AgentCard } from '@a2a-js/sdk';
import { LegacyJsonRpcTransportHandler } from '@a2a-js/sdk/compat/v0_3/server';
import { ServerCallContext, type A2ARequestHandler } from '@a2a-js/sdk/server';
import { isRecord } from '@ligand/std/json';
import type { WorkspaceRow } from '../../team/workspaces/store.js';

const MODES = ['text/plain', 'application/json', '*/*'];
const HOW_TO_AUTHENTICATE =
  "Send a token of a workspace that may reach this one, or the hub's admin token, as a bearer.";

const textOf = (value: unknown): string => (typeof value === 'string' ? value : '');

/** A member's card. Without the member it says only how to authenticate. */
export function cardOf(url: string, member?: WorkspaceRow): AgentCard {
  const own = isRecord(member?.agent_card) ? member.agent_card : {};
  const description = member?.role || textOf(own.description) || member?.name;
  const given = (Array.isArray(own.skills) ? own.skills : []).flatMap(skillOf);
  const general = member ? skillOf({ id: 'general', name: member.name, description }) : [];
  return AgentCard.fromJSON({
    name: member?.name ?? 'Ligand agent',
    description: description ?? HOW_TO_AUTHENTICATE,
    version: textOf(own.version) || '1.0.0',
    supportedInterfaces: ['1.0', '0.3'].map((protocolVersion) => ({
      url,
      protocolBinding: 'JSONRPC',
      protocolVersion,
    })),
    capabilities: { streaming: true, pushNotifications: false, extendedAgentCard: true },
    securitySchemes: {
      hub: { httpAuthSecurityScheme: { scheme: 'bearer', description: HOW_TO_AUTHENTICATE } },
    },
    securityRequirements: [{ schemes: { hub: { list: [] } } }],
    defaultInputModes: MODES,
    defaultOutputModes: MODES,
    skills: given.length > 0 ? given : general,
  });
}

/** An agent registers any JSON as its card, and a skill may be just a name. */
function skillOf(given: unknown): object[] {
  const skill = isRecord(given) ? given : { name: given };
  const name = textOf(skill.name) || textOf(skill.id);
  if (!name) return [];
  const tags = (Array.isArray(skill.tags) ? skill.tags : []).map(textOf).filter(Boolean);
  const description = textOf(skill.description) || name;
  return [
    { id: textOf(skill.id) || name, name, description, tags: tags.length > 0 ? tags : [name] },
  ];
}

/** A client that names no version is taken to speak 0.3, but is shown the interfaces of both. */
export async function cardAsJson(
  card: AgentCard,
  version: string | undefined,
): Promise<Record<string, unknown>> {
  // The SDK leaves an empty list out, though the protocol requires it.
  const current = { skills: [], ...(AgentCard.toJSON(card) as Record<string, unknown>) };
  if (version && !version.startsWith('0')) return current;
  // The SDK translates a card only on the way out of this call.
  const handler = { getAuthenticatedExtendedAgentCard: () => Promise.resolve(card) };
  const answer = await new LegacyJsonRpcTransportHandler(
    handler as unknown as A2ARequestHandler,
  ).handle(
    { jsonrpc: '2.0', id: 1, method: 'agent/getAuthenticatedExtendedCard' },
    new ServerCallContext(),
  );
  const { result } = answer as { result: object };
  const { supportedInterfaces } = current as Record<string, unknown>;
  return { ...result, protocolVersion: '0.3.0', supportedInterfaces };
}
