import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { json } from 'node:stream/consumers';
import { promisify } from 'node:util';
import { openDatabase } from '@ligand/server-kit';
import { temporaryStore } from '@ligand/server-kit/testing';
import { sql, type Kysely } from 'kysely';
import type { Verdict } from '../benchmark.js';

const SIZES = [10_000, 100_000];
const MOST_GROWTH = 1.2;

/** Collecting before each sample shows what the copy holds, rather than what it has yet to free. */
const MEASURED_RUN = `
  const { runBackfill } = await import(${JSON.stringify(import.meta.resolve('@ligand/memory/backfill'))});
  let held = 0;
  setInterval(() => {
    gc();
    const { heapUsed, external } = process.memoryUsage();
    held = Math.max(held, heapUsed + external);
  }, 500).unref();
  process.exitCode = await runBackfill(['-apply']);
  console.log(held / 2 ** 20, process.resourceUsage().maxRSS / 2 ** 10);`;

export default async function backfillMemory(): Promise<Verdict> {
  if (!process.env.LIGAND_TEST_DATABASE_URL)
    return { target: 'this needs PostgreSQL, so run it under .ci/with-postgres', met: false };

  const store = await temporaryStore();
  const database = await openDatabase({ ...store, name: 'legacy', migrations: {} });
  const sink = await startSink();
  try {
    const env = {
      DATABASE_URL: store.url,
      MEMORY_PLUGIN_URL: sink.url,
      MEMORY_PLUGIN_TIMEOUT: '1m',
    };
    const peaks: number[] = [];
    for (const rows of SIZES) {
      await fill(database.db, rows);
      peaks.push(await measureCopy(rows, env));
    }
    const [small = NaN, large = NaN] = peaks;
    const growth = large / small;
    return {
      target: `ten times the rows need at most ${MOST_GROWTH}x the memory (${growth.toFixed(2)}x)`,
      met: growth <= MOST_GROWTH,
    };
  } finally {
    sink.close();
    await database.close();
    await store.dispose();
  }
}

async function measureCopy(rows: number, env: NodeJS.ProcessEnv): Promise<number> {
  const args = ['--expose-gc', '--input-type=module', '--eval', MEASURED_RUN];
  const startedAt = performance.now();
  const { stdout } = await promisify(execFile)(process.execPath, args, { env });
  const seconds = (performance.now() - startedAt) / 1000;
  if (!stdout.includes(` copied=${rows} `)) throw new Error(`Not all was copied: ${stdout}`);
  const [held = NaN, rss = NaN] = stdout.trim().split(/\s/).slice(-2).map(Number);
  console.log(
    `${rows} rows: ${held.toFixed(1)} MB held, ${rss.toFixed(0)} MB peak RSS, ${seconds.toFixed(1)} s`,
  );
  return held;
}

/** Rows of 500 bytes over 100 workspaces. */
async function fill(db: Kysely<unknown>, rows: number): Promise<void> {
  await sql`drop table if exists workspaces, agent_memories`.execute(db);
  await sql`create table workspaces as
    select md5(n::text)::uuid id, null::uuid parent_id, 'online' status
    from generate_series(0, 99) n`.execute(db);
  await sql`create table agent_memories as
    select gen_random_uuid() id, md5((n % 100)::text)::uuid workspace_id, 'LOCAL' as scope,
      n || repeat(' some words', 45) as content, clock_timestamp() created_at
    from generate_series(1, ${sql.lit(rows)}) n`.execute(db);
}

/** A plugin that accepts every write and keeps nothing. */
async function startSink(): Promise<{ url: string; close: () => void }> {
  const server = createServer((request, response) => {
    if (request.method !== 'POST') return void response.writeHead(404).end();
    void json(request).then((write) => {
      response.writeHead(201, { 'content-type': 'application/json' });
      response.end(JSON.stringify({ id: (write as { id: string }).id, namespace: 'custom:sink' }));
    });
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  return { url: `http://127.0.0.1:${port}`, close: () => server.close() };
}
