import type { Verdict } from '../benchmark.js';
import { printedUrl } from '../rig/hub.js';
import { commandPath, startNode } from '../rig/processes.js';
import { durableStore } from '../rig/store.js';
import { median, msOf } from '../rig/turns.js';

const ROUNDS = 3;
const MOST_TIMES = 2;
const MOST_MB = 550;

/** From the spawn of `ligand hub` to its saying that it listens. */
export default async function firstStart(): Promise<Verdict> {
  const firstMs: number[] = [];
  const laterMs: number[] = [];
  let peakMb = 0;
  for (let round = 0; round < ROUNDS; round++) {
    const store = await durableStore();
    const args = [commandPath('ligand'), 'hub', '--port', '0', '--data', store.dataDir];
    for (const times of [firstMs, laterMs]) {
      const hub = startNode(args, { DATABASE_URL: store.url });
      times.push(await msOf(() => printedUrl(hub)));
      peakMb = Math.max(peakMb, await hub.peakMb());
      await hub.stop();
    }
    await store.dispose();
  }
  const [first, later] = [median(firstMs), median(laterMs)];
  console.log(`A first start: ${first.toFixed(0)} ms, a later one: ${later.toFixed(0)} ms`);
  return {
    target: `at most ${MOST_TIMES}x a later start (${(first / later).toFixed(2)}x), under ${MOST_MB} MB (${peakMb.toFixed(0)} MB)`,
    met: first / later <= MOST_TIMES && peakMb < MOST_MB,
  };
}
