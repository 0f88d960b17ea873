import { createHash, randomUUID } from 'node:crypto';
import type { A2aMetadata, A2aPart, A2aRequest } from '@ligand/contracts';
import { readParts } from '@ligand/contracts/internal/wire';
import { badRequest } from '@ligand/server-kit';
import { isRecord } from '@ligand/std/json';

/** A request as the agent gets it. */
export type Envelope = A2aRequest & { method: string };

/** A poller takes a row with one of these for the hub's own, and not for a message. */
const RESERVED_METHODS = new Set(['notify', 'chat_upload_receive']);

/** Fills in what JSON-RPC and A2A need, and keeps all that was sent. */
export function toEnvelope(request: A2aRequest): Envelope {
  const method = request.method || 'message/send';
  if (RESERVED_METHODS.has(method.trim().toLowerCase())) {
    throw badRequest(`The method "${method}" is kept for the hub's own rows.`, 'Use message/send.');
  }
  const { jsonrpc = '2.0', id = randomUUID(), params, ...rest } = withParts(withParams(request));
  const message = params?.message && {
    ...params.message,
    messageId: params.message.messageId || randomUUID(),
  };
  return { jsonrpc, id, ...rest, method, params: message ? { ...params, message } : params };
}

/** A message that was sent without its wrapping moves to where agents look for it. */
function withParams(request: A2aRequest): A2aRequest {
  if (request.params) return request;
  const { jsonrpc, id, method, ...bare }: A2aRequest & Record<string, unknown> = request;
  if (isRecord(bare.message)) return { jsonrpc, id, method, params: bare as A2aRequest['params'] };
  if (!Array.isArray(bare.parts)) return request;
  return { jsonrpc, id, method, params: { message: { role: 'user', ...bare } } };
}

/** So does text that was sent in place of parts, and parts that were sent beside the message. */
function withParts(request: A2aRequest): A2aRequest {
  const { params } = request;
  if (params?.message?.parts?.length) return request;
  const parts = readParts(request) as A2aPart[];
  if (parts.length === 0) return request;
  return {
    ...request,
    params: { ...params, message: { role: 'user', ...params?.message, parts } },
  };
}

/** A key whose value is undefined is taken out, so that a sender cannot write one of the hub's. */
export function withMetadata(envelope: Envelope, changes: A2aMetadata): Envelope {
  const { params } = envelope;
  const given = params?.message?.metadata;
  const isSame = Object.entries(changes).every(([key, value]) => given?.[key] === value);
  if (!params?.message || isSame) return envelope;
  const message = { ...params.message, metadata: { ...given, ...changes } };
  return { ...envelope, params: { ...params, message } };
}

/** A subtask's message is in its job's conversation, unless its sender named another. */
export function withContext(envelope: Envelope, contextId: string | null): Envelope {
  const { params } = envelope;
  if (!contextId || !params?.message) return envelope;
  const message = { contextId, ...params.message };
  return { ...envelope, params: { ...params, message } };
}

/**
 * The same for each try at one message. It covers the content as well as the id, so an id that is
 * used again for something else is a new message.
 */
export function repeatKeyOf(senderId: string | null, envelope: Envelope): string | undefined {
  if (!envelope.params?.message) return undefined;
  // Clients number each call afresh.
  const content = JSON.stringify([senderId, { ...envelope, id: null }], withSortedKeys);
  return createHash('sha256').update(content).digest('base64url');
}

function withSortedKeys(_key: string, value: unknown): unknown {
  if (!isRecord(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
}
