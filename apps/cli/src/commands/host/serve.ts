import { createLogger } from '@ligand/agent';
import { runMcp } from '@ligand/mcp-adapter';
import { exitSoon, overWatchedStdio, toolServer } from '@ligand/mcp-adapter/internal';
import { environmentOf, requireSetup } from './setup-record.js';
import { codexWaker } from './wake-codex.js';

export async function serveHost(dir: string): Promise<void> {
  if (process.env.LIGAND_RUNNER) return serveNothing();
  const setup = requireSetup(dir);
  const ending = new AbortController();
  const isWakingCodex = setup.host === 'codex' && setup.wakes;
  const hosting = isWakingCodex
    ? overWatchedStdio(codexWaker(dir, setup, ending.signal))
    : undefined;
  const code = await runMcp(environmentOf(setup), hosting);
  ending.abort();
  exitSoon(code);
}

/** A host that a runner starts in this folder is another agent, with tools of its own. */
async function serveNothing(): Promise<void> {
  const call = (): Promise<never> => Promise.reject(new Error('There are no tools.'));
  const makeServer = () => toolServer({ name: 'ligand', instructions: '', tools: [], call });
  const { closed } = await overWatchedStdio()(makeServer, createLogger());
  await closed;
}
