// Kills the hub, its database and three kinds of agent while jobs flow, and checks what is promised.
import { randomInt, randomUUID } from 'node:crypto';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { createClient } from '@ligand/client';
import { readMessage, type PlatformApi, type Task } from '@ligand/contracts';
import { createPollingWorkspace } from '@ligand/host-setup/internal';
import type { Member } from '../rig/hub.js';
import { randomStream, shuffled } from './random.js';
import { findFaults, type Run } from './record.js';
import { sendJobs } from './senders.js';
import { mcpAgent, servingAgent, startHub, startPostgres, type Victim } from './victims.js';

const LONGEST_CALM_MS = 3000;
const LONGEST_DOWN_MS = 1000;
const RUNS_BETWEEN_KILLS = 20;
/** Above the longest pause between two tries at a push. */
const LONGEST_STANDSTILL_MS = 60_000;

const { values } = parseArgs({
  options: {
    seed: { type: 'string', default: String(randomInt(2 ** 31)) },
    seconds: { type: 'string', default: '300' },
    postgres: { type: 'boolean', default: false },
  },
});
const [seed, seconds] = [Number(values.seed), Number(values.seconds)];
if (!Number.isSafeInteger(seed) || !(seconds > 0)) {
  console.error('Usage: npm run chaos -- [--seed WHOLE_NUMBER] [--seconds N] [--postgres]');
  process.exit(2);
}
console.log(`Seed ${seed}, ${seconds} s, ${values.postgres ? 'PostgreSQL' : 'embedded database'}`);

const undo: (() => Promise<unknown>)[] = [];
const stop = new AbortController();
const failed = new Promise<never>((_, reject) => {
  stop.signal.addEventListener(
    'abort',
    () => stop.signal.reason instanceof Error && reject(stop.signal.reason),
  );
});
const onExit = (error: unknown): void => stop.abort(error);
process.once('SIGINT', () => onExit(new Error('Interrupted.')));
try {
  process.exitCode = (await Promise.race([chaos(), failed])) ? 0 : 1;
} catch (error) {
  console.error(error);
  process.exitCode = 1;
}
for (const step of undo.reverse()) await step();
process.exit();

async function chaos(): Promise<boolean> {
  const folder = await mkdtemp(join(tmpdir(), 'ligand-chaos-'));
  undo.push(() => rm(folder, { recursive: true, force: true }));
  const database = values.postgres ? await startPostgres() : undefined;
  if (database) undo.push(() => database.close());
  const token = randomUUID();
  const env = { DATABASE_URL: database?.url, ADMIN_TOKEN: token, RATE_LIMIT: '10000000' };
  const hub = await startHub(join(folder, 'hub'), env, onExit);
  undo.push(() => hub.kill());
  const admin = createClient({ baseUrl: hub.url, token });
  const enrol = async (name: string): Promise<Member> => ({
    ...(await createPollingWorkspace(admin, { name })),
    name,
    stateDir: join(folder, name),
  });
  const [lead, poll, push, mcp] = [
    await enrol('lead'),
    await enrol('poll'),
    await enrol('push'),
    await enrol('mcp'),
  ];

  const runs: Run[] = [];
  const [accepted, refused, delegated, begun] = [
    new Set<string>(),
    new Set<string>(),
    new Set<string>(),
    new Set<string>(),
  ];
  const stage = {
    url: hub.url,
    onExit,
    onRun: (run: Run) => void (runs.push(run), begun.add(run.job)),
  };
  const agents = [servingAgent(poll, stage), servingAgent(push, stage), mcpAgent(mcp, stage)];
  for (const agent of agents) undo.push(() => agent.kill());
  await Promise.all(agents.map((agent) => agent.start()));

  const senders = [
    { from: 'user', api: admin, senderId: undefined },
    { from: 'lead', api: createClient({ baseUrl: hub.url, token: lead.token }), senderId: lead.id },
  ];
  const calm = new AbortController();
  const sent = senders.flatMap(({ from, ...sender }) =>
    [poll, push, mcp].map((worker) => {
      const name = `${from}>${worker.name}`;
      const stream = { ...sender, name, workerId: worker.id, random: randomStream(seed, name) };
      return sendJobs(stream, { accepted, refused, delegated, begun }, calm.signal);
    }),
  );
  const killing = killAtRandom([hub, ...agents, ...(database ? [database] : [])], runs).finally(
    () => calm.abort(),
  );
  const [kills] = await Promise.all([killing, ...sent]);
  await drain(admin);

  const [tasks, replies] = [await allTasks(admin), await inboxOf(admin, lead)];
  const faults = findFaults({
    accepted,
    refused,
    delegated,
    runs,
    kills: kills.length,
    tasks,
    replies,
  });
  const killed = [...new Set(kills)]
    .sort()
    .map((name) => `${name} ${kills.filter((each) => each === name).length}`);
  console.log(
    `${accepted.size} jobs accepted, ${refused.size} refused, ${runs.length - begun.size} runs repeated`,
  );
  console.log(`${kills.length} kills: ${killed.join(', ')}`);
  for (const [fault, jobs] of Object.entries(faults))
    console.log(
      `${String(jobs.length).padStart(6)} ${fault} ${jobs.slice(0, 10).join(' ')}`.trimEnd(),
    );
  return accepted.size > 0 && Object.values(faults).every((jobs) => jobs.length === 0);
}

/** Each round kills every victim once, so that the shortest run leaves none out. Gives their names. */
async function killAtRandom(victims: Victim[], runs: readonly Run[]): Promise<string[]> {
  const random = randomStream(seed, 'kills');
  const kills: string[] = [];
  for (const end = Date.now() + seconds * 1000; Date.now() < end;) {
    for (const victim of shuffled(victims, random)) {
      await someRuns(runs);
      await sleep(random() * LONGEST_CALM_MS, undefined, { signal: stop.signal });
      await victim.kill();
      kills.push(victim.name);
      await sleep(random() * LONGEST_DOWN_MS, undefined, { signal: stop.signal });
      await victim.start();
    }
  }
  return kills;
}

/** On a slow machine the kills would otherwise hit processes that are still starting, and no work. */
async function someRuns(runs: readonly Run[]): Promise<void> {
  const [enough, end] = [runs.length + RUNS_BETWEEN_KILLS, Date.now() + LONGEST_STANDSTILL_MS];
  while (runs.length < enough && Date.now() < end)
    await sleep(50, undefined, { signal: stop.signal });
}

/** Waits until no task is open, or none has ended for a long time. */
async function drain(admin: PlatformApi): Promise<void> {
  let last = { count: Infinity, at: Date.now() };
  while (last.count > 0 && Date.now() - last.at < LONGEST_STANDSTILL_MS) {
    await sleep(250);
    const open = await admin.tasks
      .list({ query: { open: true, limit: 500 } })
      .catch(() => undefined);
    if (open && open.length < last.count) last = { count: open.length, at: Date.now() };
  }
}

async function allTasks(admin: PlatformApi): Promise<Task[]> {
  const tasks: Task[] = [];
  for (;;) {
    const page = await admin.tasks.list({ query: { limit: 500, before_id: tasks.at(-1)?.id } });
    if (page.length === 0) return tasks;
    tasks.push(...page);
  }
}

async function inboxOf(admin: PlatformApi, { id }: Member): Promise<string[]> {
  const texts: string[] = [];
  for (let since_id: string | undefined; ;) {
    const query = { type: 'a2a_receive', unread: true, since_id, limit: 500 };
    const page = await admin.activity.list({ params: { id }, query });
    if (page.length === 0) return texts;
    texts.push(...page.map((row) => readMessage(row.request_body).text));
    since_id = page.at(-1)?.id;
  }
}
