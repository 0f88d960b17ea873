import { runMcp } from '@ligand/mcp-adapter';
import { exitSoon, overWatchedStdio } from '@ligand/mcp-adapter/internal';
import { environmentOf, requireSetup } from './setup-record.js';
import { codexWaker } from './wake-codex.js';

export async function serveHost(dir: string): Promise<void> {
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
