import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Hub } from '@ligand/hub';
import { consoleHint } from '../../console-hint.js';
import { joinHint } from '../../join-hint.js';
import { localLauncher } from '../../local-launcher.js';
import { printable } from '@ligand/cli-adapter/internal';
import { untilStopped } from '../../until-stopped.js';
import { lead } from './agents/lead.js';
import { chooseJob, type Job } from './job.js';
import { introduce, narrated, say, sayAnswered } from './transcript.js';

export interface DemoFlags {
  once?: boolean;
  port?: number;
  data?: string;
}

const INTERRUPTED = 130;

export async function runDemo(
  file: string | undefined,
  { once = false, port, data }: DemoFlags,
): Promise<void> {
  const job = await chooseJob(file);
  const stopping = new AbortController();
  const { signal } = stopping;
  void untilStopped().then(() => stopping.abort());
  // As when the transcript is piped into `head`.
  process.stdout.on('error', () => stopping.abort());

  const scratch = once && !data ? await mkdtemp(join(tmpdir(), 'ligand-demo-')) : undefined;
  try {
    say('Starting a hub...');
    const { hubOptionsFromEnv, startHub } = await import('@ligand/hub');
    // Making a database takes seconds, and cannot be cut short.
    signal.throwIfAborted();
    // A throwaway hub takes nothing from the environment, which may name a real database.
    const options = scratch ? {} : hubOptionsFromEnv();
    const dataDir = scratch ?? data ?? options.dataDir;
    const hub = await startHub({
      ...options,
      dataDir,
      mcpLauncher: localLauncher(),
      port: port ?? (once ? 0 : undefined),
    });
    const isTokenGiven = Boolean(options.adminToken);
    await perform(job, hub, { once, isTokenGiven, signal }).finally(() => hub.close());
  } catch (error) {
    if (!signal.aborted) throw error;
    if (once) process.exitCode = INTERRUPTED;
  } finally {
    if (scratch) await rm(scratch, { recursive: true, force: true });
  }
}

async function perform(
  job: Job,
  hub: Hub,
  { once, isTokenGiven, signal }: { once: boolean; isTokenGiven: boolean; signal: AbortSignal },
): Promise<void> {
  signal.throwIfAborted();
  say(`The hub is listening on ${hub.url}`);
  // Three adapters take a while to load, which a hub that cannot start should not wait for.
  const { withTeam } = await import('./team.js');
  await withTeam(hub, signal, async (team) => {
    introduce([team.lead, ...team.workers]);
    say(`\nThe job: find out what is in ${printable(job.title)}.`);
    await Promise.race([
      Promise.all(team.workers.map((worker) => worker.serve())),
      lead.answer(job.text, narrated(team.lead, team.workers)),
    ]);
    // It never saw the lead's findings, except through the team's memory.
    for (const worker of team.workers.slice(0, 1))
      await narrated(worker)('recall_memory', { query: 'review', scope: 'TEAM' });

    if (once) {
      say('\nDone. Without --once the team stays up, and your own agent can join.');
      return;
    }
    say(
      `\n${await consoleHint(hub)}\n${joinHint({ dataDir: hub.dataDir, isTokenGiven }, lead.name)}`,
    );
    say('The team stays up, and works on any text that it is sent. Ctrl-C stops it.');
    await Promise.all([team.lead, ...team.workers].map((member) => member.serve(sayAnswered)));
  });
}
