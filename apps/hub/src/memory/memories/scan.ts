import { secretIn } from '@ligand/contracts/formats';
import { redact } from '@ligand/redact';
import { lockTree } from '../../team/workspaces/tree.js';
import type { MemoryDeps } from './deps.js';
import type { MemoryRecord } from './ledger.js';
import type { MemoryService } from './memory-service.js';
import { parseNamespace } from './namespaces.js';

/** What the scan has reported. It outlives the row in the log, which is pruned. */
export interface MemoryFindingTable {
  workspace_id: string;
  memory_id: string;
  kind: string;
}

declare module '../../base/database/tables.js' {
  interface Tables {
    memory_findings: MemoryFindingTable;
  }
}

type Parts = Pick<MemoryDeps, 'db' | 'activity' | 'logger' | 'stopping'> & {
  memory: Pick<MemoryService, 'walkOrgs'>;
};

const SCAN_EVERY_MS = 10 * 60_000;

/** A manifest may not hold one, but a memory often does. */
const HASH = /\b[\da-f]{64,}\b/gi;
/** Every run has a bound, so that it takes linear time. `git@host` is a remote, not a person. */
const EMAIL = /[\p{L}\d_+-](?<!\bgit)@(?:[\p{L}\d-]{1,63}\.){1,8}\p{L}{2}/u;

export function keepScanningMemories(hub: Parts & Pick<MemoryDeps, 'every'>): void {
  hub.every(SCAN_EVERY_MS, 'scan GLOBAL memories', () => scanMemories(hub));
}

/** Reports what a whole organisation can read and probably should not. It changes no memory. */
export async function scanMemories(hub: Parts): Promise<void> {
  const rows = await hub.db.selectFrom('memory_findings').select(['memory_id', 'kind']).execute();
  const reported = new Set(rows.map(({ memory_id, kind }) => `${memory_id} ${kind}`));
  for await (const memory of hub.memory.walkOrgs()) {
    if (hub.stopping.aborted) return;
    for (const kind of findingsIn(memory.content)) {
      if (!reported.has(`${memory.id} ${kind}`)) await report(hub, memory, kind);
    }
  }
}

/** A plugin's store can hold text that never passed through the hub's redaction. */
export function findingsIn(text: string): string[] {
  const secret =
    secretIn(text.replace(HASH, '')) ?? (redact(text).removed.length > 0 && 'a secret');
  return [secret, EMAIL.test(text) && 'an e-mail address'].filter((kind) => kind !== false);
}

/** Of several hubs, the one that stores the finding reports it. */
async function report(hub: Parts, memory: MemoryRecord, kind: string): Promise<void> {
  const workspace_id = parseNamespace(memory.namespace).ownerId;
  const summary = `The GLOBAL memory ${memory.id} of workspace ${workspace_id} seems to hold ${kind}. Review it, and delete it if it should not be shared.`;
  await hub.activity.change(async (log) => {
    await lockTree(log.trx, 'shared');
    const isNew = await log.trx
      .insertInto('memory_findings')
      .columns(['workspace_id', 'memory_id', 'kind'])
      .expression(
        log.trx
          .selectFrom('workspaces')
          .select((eb) => ['id', eb.val(memory.id).as('memory_id'), eb.val(kind).as('kind')])
          .where('id', '=', workspace_id),
      )
      .onConflict((conflict) => conflict.doNothing())
      .returning('kind')
      .executeTakeFirst();
    if (!isNew) return;
    await log.append({
      workspace_id,
      activity_type: 'error',
      method: 'memory_scan',
      status: 'error',
      summary,
      request_body: JSON.stringify({ memory_id: memory.id, kind }),
    });
    log.afterCommit(() => hub.logger.error(summary));
  });
}
