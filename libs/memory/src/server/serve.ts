import { lookup } from 'node:dns/promises';
import { memoryContract, memoryPagingContract } from '@ligand/contracts';
import {
  bindContract,
  jsonResponse,
  listen,
  notFound,
  type HttpApp,
  type HttpContext,
} from '@ligand/server-kit/http';
import { Hono } from 'hono';
import type { MemoryStore } from '../memory-store.js';
import { isLoopback, refuseBrowsers } from './admit.js';
import { pagingHandlers, v1Handlers } from './handlers.js';
import { refusalFor } from './refusal.js';

export interface ServeOptions {
  /** `127.0.0.1` by default. */
  host?: string;
  /** 9100 by default. 0 takes any free port. */
  port?: number;
  /**
   * Lets a write create a missing `workspace:`, `team:` or `org:` namespace, where the protocol says
   * 404. A Molecule server needs that, as it creates none. Off by default.
   */
  createNamespaces?: boolean;
  /** Hears the cause of each 500 and 503, which callers are not told. It goes to stderr by default. */
  onError?: (error: unknown) => void;
}

export interface MemoryServer {
  readonly url: string;
  /** Gives the requests under way 10 s to finish, then closes the store. */
  close(): Promise<void>;
}

/**
 * Serves a store as a Memory Plugin v1. Given a function, it opens the store once it has the port.
 *
 * @example
 * const server = await serveMemoryStore(store, { port: 9100 });
 */
export async function serveMemoryStore(
  source: MemoryStore | (() => Promise<MemoryStore>),
  {
    host = '127.0.0.1',
    port = 9100,
    createNamespaces = false,
    onError = console.error,
  }: ServeOptions = {},
): Promise<MemoryServer> {
  const listener = await listen(host, port);
  try {
    const isLocalOnly = host !== '' && isLoopback((await lookup(host)).address);
    const store = typeof source === 'function' ? await source() : source;
    listener.serve(createApp(store, { isLocalOnly, createNamespaces }, onError));
    let closing: Promise<void> | undefined;
    return {
      url: listener.url,
      close: () => (closing ??= listener.close().then(() => store.close?.())),
    };
  } catch (error) {
    await listener.close();
    throw error;
  }
}

function createApp(
  store: MemoryStore,
  { isLocalOnly, createNamespaces }: { isLocalOnly: boolean; createNamespaces: boolean },
  onError: (error: unknown) => void,
): HttpApp {
  const app: HttpApp = new Hono();
  const admit = (_: unknown, http: HttpContext): void =>
    refuseBrowsers(http.env.incoming, isLocalOnly);
  const refuse = (thrown: unknown): Response => {
    const { status, body } = refusalFor(thrown);
    if (status >= 500) onError(thrown);
    return jsonResponse(status, body);
  };

  bindContract(app, memoryContract, {
    handlers: { v1: v1Handlers(store, createNamespaces) },
    admit,
  });
  if (store.scan) {
    const paging = pagingHandlers(store, store.scan.bind(store));
    bindContract(app, memoryPagingContract, { handlers: { paging }, admit });
  }
  app.notFound(() => refuse(notFound('route not found', 'Check the method and the path.')));
  app.onError(refuse);
  return app;
}
