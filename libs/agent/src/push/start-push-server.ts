import { randomUUID } from 'node:crypto';
import { once, setMaxListeners } from 'node:events';
import { createServer, type IncomingMessage, type Server } from 'node:http';
import { isIPv6, type AddressInfo } from 'node:net';
import { LigandError, type A2aRequest, type InboxMessage } from '@ligand/contracts';
import { messageOf } from '@ligand/std/errors';
import type { AgentCard } from '../config/options.js';
import { explain, type Logger } from '../logger.js';
import { refusalOfBearer } from './check-bearer.js';
import { readCall, rpcError, rpcResult, type Answer } from './json-rpc.js';
import { CARD_PATHS, publicCard } from './public-card.js';
import { messageInPush, repeatKeyOf } from './read-push.js';
import { RecentRuns, type Ending } from './recent-runs.js';

const FAILED = 'The agent failed on this message. Its log has the cause.';

export interface PushServerOptions {
  /** Loopback by default. */
  host?: string;
  /** A free one by default. */
  port?: number;
  card: AgentCard;
  /** The address for the card to give, when a proxy or a tunnel is in front. */
  publicUrl?: string;
  /** The bearer that the platform presents. While there is none, every call is refused. */
  secret: () => string | undefined;
  /** Gives the reply's text, or how it ended. The signal is aborted when the server closes. */
  onMessage: (
    message: InboxMessage,
    signal: AbortSignal,
    call: A2aRequest,
  ) => Promise<Ending | string | undefined>;
  /** Told what `onMessage` throws, which the caller never is. */
  logger?: Logger;
}

export interface PushServer {
  readonly url: string;
  /** Hangs up on the calls under way, which a platform then queues. Safe to repeat. */
  close(): Promise<void>;
}

/** Takes A2A `message/send` calls from the platform, on any path. */
export async function startPushServer(options: PushServerOptions): Promise<PushServer> {
  const { host = '127.0.0.1', port = 0, logger } = options;
  const closing = new AbortController();
  // Each call under way may listen to it, which Node would take for a leak.
  setMaxListeners(0, closing.signal);
  const runs = new RecentRuns();
  const server = createServer();
  const url = `http://${isIPv6(host) ? `[${host}]` : host}:${await listen(server, host, port)}`;
  const closed = new Promise<void>((resolve) => server.once('close', resolve));

  async function run(message: InboxMessage, call: A2aRequest): Promise<Ending> {
    try {
      const given = (await options.onMessage(message, closing.signal, call)) ?? '';
      return typeof given === 'string' ? { reply: given } : given;
    } catch (error) {
      if (!closing.signal.aborted)
        logger?.error(`The handler failed on message ${message.activity_id}: ${explain(error)}`);
      return { reply: '', state: 'failed' };
    }
  }

  async function answer(request: IncomingMessage): Promise<Answer> {
    if (request.method === 'GET' && CARD_PATHS.includes(request.url?.split('?')[0] ?? ''))
      return { status: 200, body: publicCard(options.card, options.publicUrl ?? url) };
    if (request.method !== 'POST')
      return rpcError('request', 'Send JSON-RPC by POST.', { status: 404 });
    const refusal = refusalOfBearer(request.headers.authorization, options.secret());
    if (refusal) return refusal;
    const read = await readCall(request);
    if ('refusal' in read) return read.refusal;

    const { call } = read;
    const message = messageInPush(call, request.headers);
    if (!message) return rpcError('params', 'The call holds no message.', { id: call.id });
    const ending = await runs.once(repeatKeyOf(call, message), () => run(message, call));
    if (ending.state === 'failed') return rpcError('internal', FAILED, { id: call.id });
    const { reply: text, state } = ending;
    const reply = {
      kind: 'message',
      role: 'agent',
      messageId: randomUUID(),
      parts: [{ kind: 'text', text }],
    };
    if (!state) return rpcResult(call.id, reply);
    const id = message.task_id ?? message.activity_id;
    return rpcResult(call.id, {
      kind: 'task',
      id,
      contextId: message.context_id ?? id,
      status: { state, ...(text && { message: reply }) },
      // The agent tells the platform of the end, so nobody has to ask for it.
      metadata: { reports_back: true },
    });
  }

  server.on('request', (request, response) => {
    answer(request)
      .then(({ status, headers, body }) => {
        const json = JSON.stringify(body);
        response.writeHead(status, { 'content-type': 'application/json', ...headers }).end(json);
      })
      .catch((error: unknown) => {
        logger?.warn(`Could not read a push: ${explain(error)}`);
        response.destroy();
      });
  });

  return {
    url,
    close() {
      server.close();
      server.closeAllConnections();
      closing.abort();
      return closed;
    },
  };
}

async function listen(server: Server, host: string, port: number): Promise<number> {
  try {
    // Node takes an empty host for every interface.
    if (!host.trim()) throw new Error('the host is empty');
    await once(server.listen(port, host), 'listening');
    return (server.address() as AddressInfo).port;
  } catch (cause) {
    throw new LigandError({
      code: 'invalid_config',
      message: `The push server cannot listen on port ${port} of "${host}": ${messageOf(cause)}.`,
      hint: 'Choose an address of this machine and a free port, or 0 for any.',
      cause,
    });
  }
}
