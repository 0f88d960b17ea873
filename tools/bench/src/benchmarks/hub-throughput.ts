import { randomUUID } from 'node:crypto';
import { createClient } from '@ligand/client';
import { connectDatabase } from '@ligand/server-kit';
import type { Verdict } from '../benchmark.js';
import { durableStore } from '../rig/store.js';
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
const WORKLOADS = [heartbeats, peerLists, messages];
const RUNS = 3;
/** The length of each run, and of the warm-up before the first. */
const SECONDS = Number(process.env.LIGAND_BENCH_SECONDS ?? 2);

type Store = { dataDir: string; url: string | undefined };

interface Run {
  readonly perSecond: number;
  readonly cpuEach: number;
  readonly answered: number;
}

export default async function hubThroughput(): Promise<Verdict> {
  if (!(SECONDS > 0 && SECONDS <= 600)) {
    throw new Error('LIGAND_BENCH_SECONDS must be a number above 0, and at most 600.');
  }
  const missed: string[] = [];
  const store = await durableStore();
  const echo = await startServer(PROGRAM);
  try {
    for (const url of new Set([undefined, store.url])) {
      missed.push(...(await measureHub({ dataDir: store.dataDir, url }, echo)));
    }
  } finally {
    await echo.stop();
    await store.dispose();
  }
  const targets = WORKLOADS.map(({ name, target }) => `${name} ${target}%`).join(', ');
  const shortfall = missed.length > 0 ? ` (${missed.join('; ')})` : '';
  return {
    target: `in each of ${RUNS} runs, these shares of the echo server's rate: ${targets}${shortfall}`,
    met: missed.length === 0,
  };
}

/** Gives the figures that missed their target. */
async function measureHub(store: Store, echoServer: Server): Promise<string[]> {
  const engine = store.url ? 'PostgreSQL' : 'embedded';
  const { dataDir, url: databaseUrl } = store;
  const adminToken = randomUUID();
  const options = { port: 0, dataDir, databaseUrl, adminToken, rateLimit: 10 ** 9 };
  const server = await startServer(PROGRAM, options);
  const missed: string[] = [];
  let acknowledged = 0;
  try {
    const team = await createTeam(server.url, adminToken);
    // Run 0 only warms up.
    for (let index = 0; index <= RUNS; index++) {
      const echo = await measure(echoServer, heartbeats, team, SECONDS / 2);
      if (index > 0) console.log(`Run ${index}, echo server: ${describe(echo)}`);
      for (const workload of WORKLOADS) {
        const run = await measure(server, workload, team, SECONDS);
        if (workload === messages) acknowledged += run.answered;
        if (index === 0) continue;
        const share = (100 * run.perSecond) / echo.perSecond;
        const figure = `${engine} ${workload.name}: ${share.toFixed(1)}%`;
        const byCpu = ((100 * echo.cpuEach) / run.cpuEach).toFixed(1);
        console.log(`  ${figure} (${byCpu}% by CPU time), ${describe(run)}`);
        if (share < workload.target) missed.push(figure);
      }
    }
  } finally {
    await server.stop();
  }
  await checkStored(store, acknowledged);
  return missed;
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
  const cpuBefore = await server.cpuMicroseconds();
  const startedAt = performance.now();
  const count = await load(server.url, connections, seconds);
  return {
    perSecond: (1000 * count) / (performance.now() - startedAt),
    cpuEach: ((await server.cpuMicroseconds()) - cpuBefore) / count,
    answered: count,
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
