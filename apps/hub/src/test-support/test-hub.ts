import assert from 'node:assert/strict';
import type { Route } from '@ligand/contracts';
import { describeIssues, encodeQuery, responseSchema } from '@ligand/contracts/routing';
import { accessHub, type HubAccess } from '@ligand/testing';
import { afterAll, afterEach } from 'vitest';
import { migrations } from '../base/database/migrations.js';
import type { Db, Tables } from '../base/database/tables.js';
import type { HubOptions } from '../base/settings.js';
import { startHubOn } from '../serve/start-hub.js';
import { ChatServices } from './chat-services.js';
import { hubStore } from './hub-store.js';

/** A request that is sent as written, valid or not. A string or bytes go as the raw body. */
export interface RawRequest {
  token?: string;
  params?: Record<string, string>;
  query?: Record<string, unknown>;
  body?: unknown;
  headers?: Record<string, string>;
}

export interface RawAnswer {
  status: number;
  headers: Headers;
  body: unknown;
}

export interface TestHub extends HubAccess {
  /** Stands in for Telegram and Slack, so that no test reaches them. */
  readonly chatServices: ChatServices;
  /** Sends any request, and checks that the answer fits the contract. */
  send(route: Route, request?: RawRequest): Promise<RawAnswer>;
  /** Stops the hub and starts it again, on the same port and store. */
  restart(options?: HubOptions): Promise<void>;
  /** Stops the hub, works on its database directly, and starts it again. */
  whileStopped<Result>(work: (db: Db) => Promise<Result>): Promise<Result>;
}

/**
 * Starts a hub for one test file, on the database that the run is for. Call it at the top level.
 * A fault in the hub's log fails the test that caused it.
 */
export async function useHub(options: HubOptions = {}): Promise<TestHub> {
  const store = await hubStore();
  const faults: unknown[] = [];
  const logger = { error: (...fault: unknown[]) => void faults.push(fault) };
  // No test may look up a real name.
  const resolver = (): Promise<string[]> => Promise.resolve([]);
  const chatServices = await ChatServices.start();
  const settings = {
    ...chatServices.hubOptions,
    port: 0,
    dataDir: store.dataDir,
    databaseUrl: store.url,
    logger,
    resolver,
    ...options,
  };
  let hub = await startHubOn(store.open, settings);
  const { url } = hub;
  const startAgain = async (changes?: HubOptions): Promise<void> => {
    hub = await startHubOn(store.open, {
      ...settings,
      port: Number(new URL(url).port),
      ...changes,
    });
  };

  afterEach(() => assert.deepEqual(faults.splice(0), []));
  afterAll(async () => {
    await hub.close();
    await chatServices.stop();
    await store.dispose();
  });

  return {
    ...accessHub(hub),
    chatServices,
    send: (route, request = {}) => sendRaw(url, route, request),
    async restart(changes) {
      await hub.close();
      await startAgain(changes);
    },
    async whileStopped(work) {
      await hub.close();
      const database = await store.open<Tables>({ name: 'hub', ...store, migrations });
      try {
        return await work(database.db);
      } finally {
        await database.close();
        await startAgain();
      }
    },
  };
}

async function sendRaw(url: string, route: Route, request: RawRequest): Promise<RawAnswer> {
  const { token, params = {}, query = {}, body } = request;
  const path = route.path.replace(/:(\w+)/g, (_, name: string) =>
    encodeURIComponent((params[name] ?? '').toWellFormed()),
  );
  const isRaw = typeof body === 'string' || body instanceof Uint8Array || body instanceof FormData;
  const response = await fetch(url + path + encodeQuery(query), {
    method: route.method,
    headers: { ...(token && { authorization: `Bearer ${token}` }), ...request.headers },
    body: isRaw ? (body as BodyInit) : JSON.stringify(body),
  });
  if (response.ok && ['sse', 'binary'].includes(route.metadata.transport)) {
    // A stream has no end, and a file no schema.
    const isStream = route.metadata.transport === 'sse';
    const body = await (isStream ? response.body?.cancel() : response.text());
    return { status: response.status, headers: response.headers, body };
  }
  const text = await response.text();
  const isJson = response.headers.get('content-type')?.includes('json');
  const answer = {
    status: response.status,
    headers: response.headers,
    body: isJson ? (JSON.parse(text) as unknown) : text,
  };
  const schema = responseSchema(route, answer.status);
  const misfit = typeof schema === 'object' ? schema.safeParse(answer.body).error : undefined;
  assert(
    !misfit,
    `${route.path} answered ${answer.status} outside the contract: ${misfit ? describeIssues(misfit) : ''}`,
  );
  return answer;
}
