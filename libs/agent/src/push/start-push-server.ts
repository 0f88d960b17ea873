import { once, setMaxListeners } from 'node:events';
import { createServer, type IncomingMessage, type Server } from 'node:http';
import { isIPv6, type AddressInfo } from 'node:net';
import { LigandError, type A2aRequest, type InboxMessage } from '@ligand/contracts';
import { messageOf } from '@ligand/std/errors';
import type { AgentCard } from '../config/options.js';
import { explain, type Logger } from '../logger.js';
import { refusalOfBearer } from './check-bearer.js';
import { readCall, rpcError, type Answer } from './json-rpc.js';
import { A2aMethods, type Run } from './methods.js';
import { CARD_PATHS, publicCard } from './public-card.js';
import type { PlatformTasks } from './pushed-tasks.js';
import type { Ending } from './recent-runs.js';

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
  /** Gives the reply's text, or how it ended. `signal` is aborted when the server closes. */
  onMessage: (
    message: InboxMessage,
    signal: AbortSignal,
    call: A2aRequest,
    canceled: AbortSignal,
  ) => Promise<Ending | string | undefined>;
  platformTasks?: PlatformTasks;
  /** Told what `onMessage` throws, which the caller never is. */
  logger?: Logger;
}

export interface PushServer {
  readonly url: string;
  /** Hangs up on the calls under way, which a platform then queues. Safe to repeat. */
  close(): Promise<void>;
}

/** Takes A2A 0.3 calls from the platform, on any path. */
export async function startPushServer(options: PushServerOptions): Promise<PushServer> {
  const { host = '127.0.0.1', port = 0, logger } = options;
  const closing = new AbortController();
  // Each call under way may listen to it, which Node would take for a leak.
  setMaxListeners(0, closing.signal);
  const server = createServer();
  const url = `http://${isIPv6(host) ? `[${host}]` : host}:${await listen(server, host, port)}`;
  const closed = new Promise<void>((resolve) => server.once('close', resolve));

  const run: Run = async (message, call, canceled) => {
    try {
      const given = (await options.onMessage(message, closing.signal, call, canceled)) ?? '';
      return typeof given === 'string' ? { reply: given } : given;
    } catch (error) {
      if (!closing.signal.aborted)
        logger?.error(`The handler failed on message ${message.activity_id}: ${explain(error)}`);
      return { reply: '', state: 'failed' };
    }
  };
  const methods = new A2aMethods(run, options.platformTasks);

  async function answer(request: IncomingMessage): Promise<Answer> {
    if (request.method === 'GET' && CARD_PATHS.includes(request.url?.split('?')[0] ?? ''))
      return { status: 200, body: publicCard(options.card, options.publicUrl ?? url) };
    if (request.method !== 'POST')
      return rpcError('request', 'Send JSON-RPC by POST.', { status: 404 });
    const refusal = refusalOfBearer(request.headers.authorization, options.secret());
    if (refusal) return refusal;
    const read = await readCall(request);
    return 'refusal' in read ? read.refusal : methods.answer(read.call, request.headers);
  }

  server.on('request', (request, response) => {
    answer(request)
      .then(({ status, headers, body }) => {
        const json = JSON.stringify(body);
        response.writeHead(status, { 'content-type': 'application/json', ...headers }).end(json);
      })
      .catch((error: unknown) => {
        logger?.warn(`Could not answer a push: ${explain(error)}`);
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
