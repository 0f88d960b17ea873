import { randomBytes, randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { createClient } from '@ligand/client';
import { LigandError, type Activity } from '@ligand/contracts';
import {
  startHubProcess,
  type HubAccess,
  type HubProcess,
  type TestWorkspace,
} from '@ligand/testing';
import { afterAll, expect, onTestFinished } from 'vitest';
import { inbox, say, textsOf } from './messages.js';

/** Two hub processes that share a database and nothing else. Call it at the top level. */
export async function useTwoHubs(databaseUrl: string): Promise<[HubProcess, HubProcess]> {
  const env = {
    DATABASE_URL: databaseUrl,
    ADMIN_TOKEN: randomUUID(),
    SECRETS_ENCRYPTION_KEY: randomBytes(32).toString('base64'),
  };
  const start = () => startHubProcess({ args: ['--allow-private-urls'], env });
  const hubs = await Promise.all([start(), start()]);
  afterAll(() => Promise.all(hubs.map((hub) => hub.stop())));
  return hubs;
}

/** The same workspace, calling that hub and never retrying by itself. */
export function via({ url }: HubAccess, workspace: TestWorkspace): TestWorkspace {
  const { id, token } = workspace;
  return { ...workspace, api: createClient({ baseUrl: url, token, workspaceId: id, retries: 0 }) };
}

export interface Load {
  /** Resolves once that many more messages have been acknowledged. */
  progress(count: number): Promise<void>;
  /** The status of each failed call. Undefined for one that got no answer. */
  readonly failures: (number | undefined)[];
  /** Ends the load, and checks that the reader got each message once and in its sender's order. */
  finish(): Promise<void>;
}

const SENDERS = 4;
const PAUSE_MS = 20;

/** Senders and one long-polling reader, who turn to the next hub whenever a call fails. */
export async function startLoad(hubs: [HubAccess, HubAccess]): Promise<Load> {
  const [writer, reader] = [await hubs[0].join('writer'), await hubs[1].join('reader')];
  const failures: Load['failures'] = [];
  const acknowledged: string[] = [];
  const received: Activity[] = [];
  const [sending, testing] = [new AbortController(), new AbortController()];
  onTestFinished(() => testing.abort());

  async function persist<Result>(first: number, call: (hub: HubAccess) => Promise<Result>) {
    for (let turn = first; ; turn++) {
      await sleep(PAUSE_MS, undefined, { signal: testing.signal });
      try {
        return await call(hubs[turn % 2 === 0 ? 0 : 1]);
      } catch (error) {
        if (!(error instanceof LigandError)) throw error;
        failures.push(error.status);
      }
    }
  }
  async function send(sender: number): Promise<void> {
    for (let count = 0; !sending.signal.aborted; count++) {
      const text = `${sender}:${count}`;
      await persist(sender, (hub) => say(via(hub, writer), reader, text, { messageId: text }));
      acknowledged.push(text);
    }
  }
  async function read(): Promise<void> {
    while (textsOf(received.slice(-1))[0] !== 'end') {
      const query = { since_id: received.at(-1)?.id, wait_secs: 60 };
      received.push(...(await persist(0, (hub) => inbox(via(hub, reader), query))));
    }
  }
  const senders = Promise.all(Array.from({ length: SENDERS }, (_, sender) => send(sender)));
  const reading = read();
  // A test that fails early aborts both, and its own failure is the one to report.
  void Promise.allSettled([senders, reading]);
  const bySender = (texts: string[]) => texts.toSorted((a, b) => parseInt(a) - parseInt(b));

  return {
    failures,
    async progress(count) {
      const goal = acknowledged.length + count;
      await expect.poll(() => acknowledged.length).toBeGreaterThanOrEqual(goal);
    },
    async finish() {
      sending.abort();
      await senders;
      await persist(1, (hub) => say(via(hub, writer), reader, 'end', { messageId: 'end' }));
      await reading;
      expect(bySender(textsOf(received.slice(0, -1)))).toEqual(bySender(acknowledged));
    },
  };
}
