import { setTimeout as sleep } from 'node:timers/promises';
import type { Verdict } from '../benchmark.js';
import { Hub } from '../rig/hub.js';

const AGENTS = 40;
const MOST_MB = 150;
/** Long enough for every agent's heartbeat and long poll to have come round. */
const SETTLE_MS = 30_000;

/** The memory of `ligand up` with forty idle agents, beside the same with one. */
export default function idleAgents(): Promise<Verdict> {
  return Hub.during(async (hub) => {
    const team = (name: string, size: number): ReturnType<Hub['up']> => {
      const member = (index: number): object => ({ name: `${name}-${index}`, runtime: 'codex' });
      return hub.up(
        name,
        Array.from({ length: size }, (_, index) => member(index)),
      );
    };
    const runners: Awaited<ReturnType<Hub['up']>>[] = [];
    try {
      const hubBeforeMb = await hub.residentMb();
      runners.push(await team('one', 1));
      runners.push(await team('many', AGENTS + 1));
      await sleep(SETTLE_MS);
      const [oneMb = NaN, manyMb = NaN] = await Promise.all(runners.map((one) => one.residentMb()));
      const hubMb = Math.max(0, (await hub.residentMb()) - hubBeforeMb);
      console.log(
        `The runner holds ${oneMb.toFixed(0)} MB with one agent, and ${manyMb.toFixed(0)} MB with ${AGENTS} more. The hub grew by ${hubMb.toFixed(0)} MB.`,
      );
      const addedMb = manyMb - oneMb + hubMb;
      return {
        target: `${AGENTS} idle agents add under ${MOST_MB} MB (${addedMb.toFixed(0)} MB)`,
        met: addedMb < MOST_MB,
      };
    } finally {
      await Promise.all(runners.map((one) => one.stop()));
    }
  });
}
