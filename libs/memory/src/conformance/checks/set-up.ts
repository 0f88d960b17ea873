import { memoryWire } from '@ligand/contracts/internal/memory';
import { pause } from '@ligand/std/time';
import type { Check } from '../check.js';
import { aFact, Subject } from '../subject.js';
import { fail, same } from '../verdict.js';

const BOOT_MS = 30_000;
const BOOT_POLL_MS = 100;

/** What only the plugin's own test can do. Each hook that is given adds a check. */
export interface ConformanceHooks {
  /** Takes the plugin's store away, awaits `during`, and brings the store back even if it throws. */
  readonly whileStoreIsDown?: (during: () => Promise<void>) => Promise<void>;
  /** A backfill into the plugin. What it copies is yours to delete. */
  readonly backfill?: {
    /** Where it copies to: at least one memory, and fewer than 100 in each. */
    readonly namespaces: readonly string[];
    apply(): Promise<unknown>;
    /** Whether verification finds nothing wrong. */
    verify(): Promise<boolean>;
  };
  /** Starts another copy of the real executable, without waiting for it to be ready. */
  readonly boot?: () => Promise<{ url: string; stop(): Promise<unknown> }>;
}

export function setUpChecks({ whileStoreIsDown, backfill, boot }: ConformanceHooks): Check[] {
  return [
    whileStoreIsDown && outageCheck(whileStoreIsDown),
    backfill && backfillCheck(backfill),
    boot && bootCheck(boot),
  ].filter((check) => check !== undefined);
}

type Hooks = Required<ConformanceHooks>;

const outageCheck = (whileStoreIsDown: Hooks['whileStoreIsDown']): Check => ({
  id: 'store-down',
  title: 'With the store down, the answer is 503 and never stale data',
  async run(plugin) {
    const name = await plugin.namespace();
    await plugin.commit(name);
    await plugin.search(name);
    await whileStoreIsDown(async () => {
      await plugin.expect(503, 'getHealth');
      await plugin.expect(503, 'searchMemories', { body: { namespaces: [name] } });
      await plugin.expect(503, 'commitMemory', { params: { name }, body: aFact });
    });
  },
});

const backfillCheck = (backfill: Hooks['backfill']): Check => ({
  id: 'backfill',
  title: 'A second backfill adds nothing, and verification is clean',
  async run(plugin) {
    const limit = memoryWire.searchLimits.most;
    const applyAndCount = async (): Promise<number> => {
      await backfill.apply();
      let total = 0;
      for (const name of backfill.namespaces) {
        const { length } = await plugin.search(name, { limit });
        if (length === limit) fail(`${name} fills a search, so its memories cannot be counted.`);
        total += length;
      }
      return total;
    };
    const copied = await applyAndCount();
    if (copied === 0) fail('The backfill copied nothing into the named namespaces.');
    same('The count after a second backfill', await applyAndCount(), copied);
    if (!(await backfill.verify())) fail('Verification found a mismatch or an error.');
  },
});

const bootCheck = (boot: Hooks['boot']): Check => ({
  id: 'boot',
  title: `The executable is healthy within ${BOOT_MS / 1000} s`,
  async run({ timeoutMs }) {
    const deadline = Date.now() + BOOT_MS;
    const started = await boot();
    try {
      const copy = new Subject(started.url, timeoutMs);
      while ((await copy.send('getHealth').catch(() => undefined))?.status !== 200) {
        if (Date.now() > deadline) fail(`${started.url} did not become healthy.`);
        await pause(BOOT_POLL_MS);
      }
    } finally {
      await started.stop();
    }
  },
});
