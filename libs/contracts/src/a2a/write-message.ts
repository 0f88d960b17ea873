import type { A2aMetadata, A2aRequest } from '../wire/a2a.js';

/** A text message for an agent. */
export interface OutgoingMessage {
  text: string;
  /** Keep it the same on every try, so that the receiver can tell a repeat. */
  messageId: string;
  role?: 'user' | 'agent';
  metadata?: A2aMetadata;
}

/** The `message/send` call that carries a text message. */
export function messageSend({
  text,
  messageId,
  role = 'user',
  metadata,
}: OutgoingMessage): A2aRequest {
  const parts = [{ kind: 'text', text }];
  return {
    jsonrpc: '2.0',
    id: messageId,
    method: 'message/send',
    params: { message: { kind: 'message', role, messageId, parts, ...(metadata && { metadata }) } },
  };
}
