import {
  deriveLedgerKey,
  verifyChain,
  type ChainPage,
  type ChainVerdict,
} from '@ligand/audit-chain';
import { printable } from '@ligand/cli-adapter/internal';
import { ApiError } from '@ligand/client';
import { LigandError } from '@ligand/contracts';
import { uuid } from '@ligand/contracts/routing';
import type { ChainVisitor } from '@ligand/hub/audit';
import { reportFailure } from '../../report-failure.js';
import { EXIT, type VerifyFlags } from './flags.js';
import { visitServedChains } from './served-chains.js';

const SETTINGS_FAULTS = new Set(['invalid_config', 'invalid_request', 'invalid_database_url']);
const REFUSALS = new Set([401, 403, 404]);

const print = (line: string): void => void process.stdout.write(`${printable(line)}\n`);
const invalid = (message: string, hint: string): LigandError =>
  new LigandError({ code: 'invalid_config', message, hint });

/** Gives the exit code. */
export async function runVerify(flags: VerifyFlags): Promise<number> {
  try {
    return (await verify(flags)) ? EXIT.valid : EXIT.broken;
  } catch (error) {
    await reportFailure(error);
    const isOurs =
      error instanceof ApiError
        ? REFUSALS.has(error.status)
        : error instanceof LigandError && SETTINGS_FAULTS.has(error.code);
    return isOurs ? EXIT.misconfigured : EXIT.unreadable;
  }
}

async function verify(flags: VerifyFlags): Promise<boolean> {
  const secret = process.env.AUDIT_LEDGER_SALT;
  if (!secret?.trim()) {
    throw invalid('AUDIT_LEDGER_SALT is not set.', 'Set it to the secret that signed the ledger.');
  }
  const key = await deriveLedgerKey(secret);
  let missing = flags.expect?.trim().toLowerCase();
  async function* watched(pages: AsyncIterable<ChainPage>): AsyncGenerator<ChainPage> {
    for await (const page of pages) {
      if (page.events.some(({ hmac }) => hmac === missing)) missing = undefined;
      yield page;
    }
  }

  const chains: { verdict: ChainVerdict; workspaceId?: string }[] = [];
  await visitChains(flags, async (pages, workspaceId) => {
    const verdict = await verifyChain(key, watched(pages));
    if (!verdict.isValid || verdict.length > 0) chains.push({ verdict, workspaceId });
  });
  const areValid = chains.every(({ verdict }) => verdict.isValid);
  if (areValid && missing) {
    print(`CHAIN BROKEN: no event has the hmac ${missing}, so the tail was cut off.`);
    return false;
  }
  if (chains.length === 0) print(`No audit events for the agent "${flags.agentId}".`);
  for (const { verdict, workspaceId } of chains) report(verdict, workspaceId);
  return areValid;
}

async function visitChains(flags: VerifyFlags, visit: ChainVisitor): Promise<void> {
  const workspaceId = flags.workspace && uuid.safeParse(flags.workspace.trim()).data;
  if (flags.workspace && !workspaceId) {
    throw invalid('--workspace is not a UUID.', "Give the workspace's id, not its name.");
  }
  const namesHub = flags.url ?? flags.data;
  const url = flags.db ?? (namesHub ? undefined : process.env.AUDIT_LEDGER_DB?.trim());
  if (!url) return visitServedChains({ ...flags, workspace: workspaceId }, visit);
  const { visitStoredChains } = await import('@ligand/hub/audit');
  return visitStoredChains(url, { agentId: flags.agentId, workspaceId }, visit);
}

function report(verdict: ChainVerdict, workspaceId: string | undefined): void {
  if (verdict.isValid) {
    print(`CHAIN VALID (${verdict.length} events)`);
    print(`  last hmac: ${verdict.lastHmac}`);
  } else {
    const place = verdict.eventId ? ` at event ${verdict.eventId}` : '';
    print(`CHAIN BROKEN${place}: ${verdict.fault}.`);
  }
  if (workspaceId) print(`  workspace: ${workspaceId}`);
}
