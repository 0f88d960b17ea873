import type { A2aMetadata, A2aRequest } from '../wire/a2a.js';

/** A text message for an agent. */
export interface OutgoingMessage {
  text: string;
  /** Keep it the same on every try, so that the receiver can tell a repeat. */
  messageId: string;
  role?: 'user' | 'agent';
  metadata?: A2aMetadata;
  /** How often this work has been forwarded: `nextHops` of the message being handled. */
  hops?: number;
  /** The conversation that it belongs to. */
  contextId?: string;
  /** The task whose question it answers. */
  taskId?: string;
}

/** The `message/send` call that carries a text message. */
export function messageSend({
  text,
  messageId,
  role = 'user',
  metadata: given,
  hops,
  contextId,
  taskId,
}: OutgoingMessage): A2aRequest {
  const metadata = hops ? { ...given, hops } : given;
  const parts = [{ kind: 'text', text }];
  const marks = {
    ...(contextId && { contextId }),
    ...(taskId && { taskId }),
    ...(metadata && { metadata }),
  };
  return {
    jsonrpc: '2.0',
    id: messageId,
    method: 'message/send',
    params: { message: { kind: 'message', role, messageId, parts, ...marks } },
  };
}
