import { A2A_VERSION_HEADER, AGENT_CARD_PATH, AgentCard } from '@a2a-js/sdk';
import { isLegacyAgentCard, parseLegacyAgentCard } from '@a2a-js/sdk/compat/v0_3/client';
import { LigandError } from '@ligand/contracts';
import { parseJsonBody } from '@ligand/server-kit';
import { isRecord } from '@ligand/std/json';
import type { Dispatcher } from 'undici';
import type { Authentication, Endpoint } from './endpoint.js';
import { serverFetch } from './server-fetch.js';

/** Where a card was before A2A 0.3. */
const OLD_CARD_PATH = '.well-known/agent.json';

export interface CardRequest {
  readonly dispatcher: Dispatcher;
  /** Sent only if the card cannot be read without it. */
  readonly credential: string | undefined;
  readonly signal: AbortSignal;
}

/** Finds the card from its own address, the server's, or the one that the card gives for calls. */
export async function findCard(
  address: string,
  request: CardRequest,
): Promise<{ cardUrl: string; card: AgentCard }> {
  const given = new URL(address);
  const base = given.origin + given.pathname.replace(/\/*$/, '/');
  const places = given.pathname.endsWith('.json')
    ? [given.href]
    : [base + AGENT_CARD_PATH, base + OLD_CARD_PATH];
  let refusal: LigandError | undefined;
  // A server may guard all that is under its address for calls, and keep its card elsewhere.
  const look = (url: string): Promise<AgentCard | undefined> =>
    fetchCard(url, request).catch((error: unknown) => {
      if (!isRefusal(error)) throw error;
      refusal ??= error;
      return undefined;
    });
  for (const cardUrl of places) {
    const card = await look(cardUrl);
    if (card) return { cardUrl, card };
  }
  // The card at the root may be that of another agent on the same host.
  const cardUrl = `${given.origin}/${AGENT_CARD_PATH}`;
  const card = places.includes(cardUrl) ? undefined : await look(cardUrl);
  if (card?.supportedInterfaces.some(({ url }) => url.replace(/\/*$/, '/') === base))
    return { cardUrl, card };
  throw (
    refusal ??
    new LigandError({
      code: 'no_agent_card',
      message: `There is no A2A agent card at ${places.join(' or ')}.`,
      hint: "Give the address of the server's card.",
    })
  );
}

const isRefusal = (error: unknown): error is LigandError =>
  error instanceof LigandError && error.code === 'credential_refused';

/** Undefined when what is there is not a card. */
export async function fetchCard(
  url: string,
  { dispatcher, credential, signal }: CardRequest,
): Promise<AgentCard | undefined> {
  const get = (token?: string): Promise<Response> =>
    serverFetch(
      dispatcher,
      { in: 'bearer' },
      token,
    )(url, {
      headers: { [A2A_VERSION_HEADER]: '1.0' },
      signal,
    });
  const response = await get().catch((error: unknown) => {
    if (isRefusal(error) && credential) return get(credential);
    throw error;
  });
  return response.ok ? parseCard(new Uint8Array(await response.arrayBuffer())) : undefined;
}

function parseCard(bytes: Uint8Array): AgentCard | undefined {
  try {
    const json = parseJsonBody(bytes);
    if (!isRecord(json)) return undefined;
    // Cards in the wild leave these out, though 0.3 requires them.
    const lists = { capabilities: {}, defaultInputModes: [], defaultOutputModes: [] };
    const skills = (Array.isArray(json.skills) ? json.skills : []).filter(isRecord);
    const current = isLegacyAgentCard(json)
      ? AgentCard.toJSON(parseLegacyAgentCard({ ...lists, ...json, skills: skills.map(withTags) }))
      : { ...json, securitySchemes: asWritten(json.securitySchemes) };
    // Only this parser gives a missing or mistyped field its type.
    const card = AgentCard.fromJSON(current);
    return card.supportedInterfaces.some(({ url }) => url) ? card : undefined;
  } catch {
    return undefined;
  }
}

/** The SDK's own server sends each scheme as it is in memory, which its parser does not read. */
function asWritten(schemes: unknown): object {
  const entries = Object.entries(isRecord(schemes) ? schemes : {}).map(([name, given]) => {
    const { $case, value } = isRecord(given) && isRecord(given.scheme) ? given.scheme : {};
    return [name, typeof $case === 'string' ? { [$case]: value } : given] as const;
  });
  return Object.fromEntries(entries);
}

const withTags = (skill: object): object => ({ tags: [], ...skill });

/** The first interface that the hub can use, in the newest version that the card offers. */
export function endpointOf(card: AgentCard, cardUrl: string): Endpoint {
  const usable = card.supportedInterfaces.flatMap((offered) => {
    const { url, protocolBinding, protocolVersion, tenant } = offered;
    const transport = protocolBinding.toUpperCase() || 'JSONRPC';
    if (transport !== 'JSONRPC' && transport !== 'HTTP+JSON') return [];
    if (!/^([01](\.|$)|$)/.test(protocolVersion) || !URL.canParse(url, cardUrl)) return [];
    const version = protocolVersion.startsWith('0') ? '0.3' : '1.0';
    return { url: new URL(url, cardUrl).href, transport, version, tenant } as const;
  });
  const chosen = usable.find(({ version }) => version === '1.0') ?? usable[0];
  if (chosen) return { ...chosen, authentication: authenticationOf(card) };
  const offers = card.supportedInterfaces.map(
    ({ protocolBinding, protocolVersion }) => `${protocolBinding} ${protocolVersion}`,
  );
  throw new LigandError({
    code: 'unsupported_agent',
    message: `The card offers only ${offers.slice(0, 5).join(', ')}.`,
    hint: 'The hub speaks A2A 1.0 and 0.3, over JSON-RPC or HTTP+JSON.',
  });
}

/** OAuth and OpenID Connect end in a bearer token too, which is also the guess if none is named. */
function authenticationOf({ securitySchemes, securityRequirements }: AgentCard): Authentication {
  const required = securityRequirements.flatMap(({ schemes }) => Object.keys(schemes));
  const scheme = [...required, ...Object.keys(securitySchemes)]
    .map((name) => securitySchemes[name]?.scheme)
    .find((found) => found && found.$case !== 'mtlsSecurityScheme');
  if (scheme?.$case === 'apiKeySecurityScheme') {
    const place = scheme.value.location.toLowerCase();
    return {
      in: place === 'query' || place === 'cookie' ? place : 'header',
      name: scheme.value.name,
    };
  }
  const isBasic =
    scheme?.$case === 'httpAuthSecurityScheme' && /^basic$/i.test(scheme.value.scheme);
  return { in: isBasic ? 'basic' : 'bearer' };
}

/** What peers are shown of a card: what the agent does, and not how to get round the hub. */
export function summaryOf({ name, description, version, skills }: AgentCard): object {
  return {
    name,
    description,
    version,
    skills: skills.map(({ id, name, description, tags }) => ({ id, name, description, tags })),
  };
}
