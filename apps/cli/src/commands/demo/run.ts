import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { toolRegistry } from '@ligand/contracts';
import { hubOptionsFromEnv, startHub, type HubOptions } from '@ligand/hub';
import { joinHint } from '../../join-hint.js';
import { untilStopped } from '../../until-stopped.js';
import { lead } from './agents/lead.js';
import { withTeam } from './team.js';
import { narrated, say, sayAnswered } from './transcript.js';

export interface DemoFlags {
  once?: boolean;
  port?: number;
  data?: string;
}

const INTERRUPTED = 130;

export async function runDemo({ once = false, port, data }: DemoFlags): Promise<void> {
  const stopping = new AbortController();
  const { signal } = stopping;
  void untilStopped().then(() => stopping.abort());
  // As when the transcript is piped into `head`.
  process.stdout.on('error', () => stopping.abort());

  const scratch = once && !data ? await mkdtemp(join(tmpdir(), 'ligand-demo-')) : undefined;
  try {
    // A throwaway hub takes nothing from the environment, which may name a real database.
    const options = scratch ? {} : hubOptionsFromEnv();
    const dataDir = scratch ?? data ?? options.dataDir;
    await perform({ ...options, dataDir, port: port ?? (once ? 0 : undefined) }, once, signal);
  } catch (error) {
    if (!signal.aborted) throw error;
    if (once) process.exitCode = INTERRUPTED;
  } finally {
    if (scratch) await rm(scratch, { recursive: true, force: true });
  }
}

async function perform(options: HubOptions, once: boolean, signal: AbortSignal): Promise<void> {
  say('Starting a hub...');
  const hub = await startHub(options);
  try {
    signal.throwIfAborted();
    say(`The hub is listening on ${hub.url}`);
    await withTeam(hub, signal, async (team) => {
      const guide = toolRegistry.map((tool) => tool.short).join(' ');
      say(
        `\nThe job: review the descriptions of the ${toolRegistry.length} tools that agents get.`,
      );
      await Promise.race([
        Promise.all(team.workers.map((worker) => worker.serve())),
        lead.answer(guide, narrated(team.lead.name, team.lead.call)),
      ]);
      // It never saw the lead's findings, except through the team's memory.
      for (const { name, call } of team.workers.slice(0, 1))
        await narrated(name, call)('recall_memory', { query: 'review', scope: 'TEAM' });

      if (once) {
        say('\nDone. Without --once the team stays up, and your own agent can join.');
        return;
      }
      const isTokenGiven = Boolean(options.adminToken);
      say(`\n${joinHint({ dataDir: hub.dataDir, isTokenGiven }, lead.name)}`);
      say('The team stays up, and works on any text that it is sent. Ctrl-C stops it.');
      await Promise.all([team.lead, ...team.workers].map((member) => member.serve(sayAnswered)));
    });
  } finally {
    await hub.close();
  }
}
