import { randomUUID } from 'node:crypto';
import { createClient } from '@ligand/client';
import { connectDatabase } from '@ligand/server-kit';
import { temporaryStore } from '@ligand/server-kit/testing';
import type { Verdict } from '../benchmark.js';
import { load, type Requests } from '../throughput/load.js';
import { startServer, type Server } from '../throughput/start-server.js';
import {
  heartbeats,
  messages,
  peerLists,
  type Sender,
  type Workload,
} from '../throughput/workloads.js';

const PROGRAM = new URL('../throughput/server.js', import.meta.url);
const WORKSPACES = 16;
/** Each run follows a warm-up of half its length. */
const SECONDS = Number(process.env.LIGAND_BENCH_SECONDS ?? 3);

type Store = { dataDir: string; url: string | undefined };

interface Run {
  readonly perSecond: number;
  readonly cpuEach: number;
  /** With the warm-up's. */
  readonly answered: number;
}

interface Figure {
  readonly engine: string;
  readonly workload: Workload;
  readonly run: Run;
}

export default async function hubThroughput(): Promise<Verdict> {
  if (!(SECONDS > 0 && SECONDS <= 600)) {
    throw new Error('LIGAND_BENCH_SECONDS must be a number above 0, and at most 600.');
  }
  const echoes = [await measureEcho()];
  const figures: Figure[] = [];
  const store = await temporaryStore();
  try {
    for (const url of new Set([undefined, store.url])) {
      figures.push(...(await measureHub({ dataDir: store.dataDir, url })));
      echoes.push(await measureEcho());
    }
  } finally {
    await store.dispose();
  }

  // The best of its runs, so that a busy moment cannot lower the bar.
  const echo = echoes.reduce((best, run) => (run.perSecond > best.perSecond ? run : best));
  console.log(`echo server: ${describe(echo)}`);
  const missed: string[] = [];
  for (const { engine, workload, run } of figures) {
    const share = (100 * run.perSecond) / echo.perSecond;
    const figure = `${engine} ${workload.name}: ${share.toFixed(1)}%`;
    const byCpu = ((100 * echo.cpuEach) / run.cpuEach).toFixed(1);
    console.log(`${figure} of the echo server (${byCpu}% by CPU time), ${describe(run)}`);
    if (share < workload.target) missed.push(figure);
  }
  const targets = [heartbeats, peerLists, messages].map(({ name, target }) => `${name} ${target}%`);
  const shortfall = missed.length > 0 ? ` (${missed.join('; ')})` : '';
  return {
    target: `at least these shares of the echo server's rate: ${targets.join(', ')}${shortfall}`,
    met: missed.length === 0,
  };
}

async function measureEcho(): Promise<Run> {
  const team = Array.from({ length: WORKSPACES }, () => ({ id: randomUUID(), token: 'unread' }));
  const server = await startServer(PROGRAM);
  return measure(server, heartbeats, team, SECONDS / 2).finally(() => server.stop());
}

async function measureHub(store: Store): Promise<Figure[]> {
  const engine = store.url ? 'PostgreSQL' : 'embedded';
  const { dataDir, url: databaseUrl } = store;
  const adminToken = randomUUID();
  const options = { port: 0, dataDir, databaseUrl, adminToken, rateLimit: 10 ** 9 };
  const server = await startServer(PROGRAM, options);
  const figures: Figure[] = [];
  let acknowledged = 0;
  try {
    const team = await createTeam(server.url, adminToken);
    for (const workload of [heartbeats, peerLists, messages]) {
      const run = await measure(server, workload, team, SECONDS);
      figures.push({ engine, workload, run });
      if (workload === messages) acknowledged = run.answered;
    }
  } finally {
    await server.stop();
  }
  await checkStored(store, acknowledged);
  return figures;
}

async function createTeam(baseUrl: string, token: string): Promise<Sender[]> {
  const admin = createClient({ baseUrl, token });
  const team: Sender[] = [];
  while (team.length < WORKSPACES) {
    const body = { name: `agent ${team.length}`, external: true };
    const { id } = await admin.workspaces.create({ body });
    team.push({ id, token: (await admin.tokens.create({ params: { id } })).auth_token });
  }
  return team;
}

async function measure(
  server: Server,
  workload: Workload,
  team: Sender[],
  seconds: number,
): Promise<Run> {
  const connections = team.map((self, index): Requests => {
    const peer = team[index + 1] ?? team[0] ?? self;
    return () => workload.request(self, peer);
  });
  const warmUp = await load(server.url, connections, seconds / 2);
  const cpuBefore = await server.cpuMicroseconds();
  const startedAt = performance.now();
  const count = await load(server.url, connections, seconds);
  return {
    perSecond: (1000 * count) / (performance.now() - startedAt),
    cpuEach: ((await server.cpuMicroseconds()) - cpuBefore) / count,
    answered: warmUp + count,
  };
}

async function checkStored(store: Store, acknowledged: number): Promise<void> {
  const database = await connectDatabase<{ activity: { delivery: string } }>({
    name: 'hub',
    ...store,
  });
  const { stored } = await database.db
    .selectFrom('activity')
    .select((eb) => eb.fn.countAll<number>().as('stored'))
    .where('delivery', '=', 'poll')
    .executeTakeFirstOrThrow()
    .finally(() => database.close());
  if (stored !== acknowledged) {
    throw new Error(`${acknowledged} messages were acknowledged, but ${stored} are stored.`);
  }
  console.log(`All ${stored} acknowledged messages are stored.`);
}

function describe({ perSecond, cpuEach }: Run): string {
  return `${perSecond.toFixed(0)} requests/s, ${cpuEach.toFixed(0)} µs of its process's CPU each`;
}
