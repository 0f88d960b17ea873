import type { Agent } from '@ligand/agent';
import type { ToolContext } from '@ligand/contracts';
import { messageOf } from '@ligand/std/errors';
import type { McpServer } from '@modelcontextprotocol/server';
import { pushMessages } from './push-messages.js';

const CAPABILITY = 'claude/channel';

interface ChannelSource extends Pick<Agent, 'onMessage'> {
  toolContext(signal: AbortSignal): ToolContext | Promise<ToolContext>;
}

/**
 * Offers Claude Code's channel. Pushes begin when the host has initialised, or when the returned
 * function is called: the newest protocol has no handshake, so there a request is the only sign.
 */
export function openChannel({ server }: McpServer, source: ChannelSource): () => void {
  const closing = new AbortController();
  const { signal } = closing;
  const onError = (cause: unknown): void =>
    server.onerror?.(new Error(`Could not push a message: ${messageOf(cause)}`, { cause }));

  async function start(): Promise<void> {
    pushMessages({
      context: await source.toolContext(signal),
      onMessage: source.onMessage,
      send: (params) => server.notification({ method: `notifications/${CAPABILITY}`, params }),
      onError,
      signal,
    });
  }
  let started: Promise<void> | undefined;
  const begin = (): void => void (started ??= start().catch(onError));

  server.registerCapabilities({ experimental: { [CAPABILITY]: {} } });
  server.oninitialized = begin;
  server.onclose = () => closing.abort();
  return begin;
}
