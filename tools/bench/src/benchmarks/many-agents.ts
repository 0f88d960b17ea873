import { EventEmitter, once, setMaxListeners } from 'node:events';
import type { Verdict } from '../benchmark.js';
import { Hub, type Member } from '../rig/hub.js';
import { inTurns, msOf } from '../rig/turns.js';

const AGENTS = 1000;
const MOST_GROWTH = 1.5;
const LONGEST_WAIT_MS = 30_000;

/** The time to reach one of 1,000 long-polling agents, beside one of 100 on a second hub. */
export default function manyAgents(): Promise<Verdict> {
  return Hub.during((small) =>
    Hub.during(async (large) => {
      const done = new AbortController();
      setMaxListeners(0, done.signal);
      try {
        const reachFew = await startCrowd(small, AGENTS / 10, done.signal);
        const reachMany = await startCrowd(large, AGENTS, done.signal);
        const [fewMs, manyMs] = await inTurns(AGENTS, reachFew, reachMany);
        console.table({
          [`${AGENTS / 10} agents`]: await figures(small, fewMs),
          [`${AGENTS} agents`]: await figures(large, manyMs),
        });
        const growth = manyMs / fewMs;
        return {
          target: `each of ${AGENTS} agents is reached, at most ${MOST_GROWTH}x slower than among a tenth (${growth.toFixed(2)}x)`,
          met: growth <= MOST_GROWTH,
        };
      } finally {
        done.abort();
      }
    }),
  );
}

async function figures(hub: Hub, ms: number): Promise<object> {
  return { 'ms to arrive': +ms.toFixed(1), 'hub RSS, MB': Math.round(await hub.residentMb()) };
}

/** Starts the long polls. The function that it gives times a message to the next agent in turn. */
async function startCrowd(
  hub: Hub,
  size: number,
  signal: AbortSignal,
): Promise<(round: number) => Promise<number>> {
  const arrivals = new EventEmitter();
  async function poll(member: Member): Promise<never> {
    const { activity } = hub.clientOf(member);
    for (let since_id: string | undefined; ;) {
      const query = { type: 'a2a_receive', unread: true, since_id, wait_secs: 25 } as const;
      const rows = await activity.list({ params: { id: member.id }, query, signal });
      since_id = rows.at(-1)?.id ?? since_id;
      if (rows.length > 0) arrivals.emit(member.id);
    }
  }

  const members: Member[] = [];
  while (members.length < size) {
    const member = await hub.join(`agent ${members.length}`);
    members.push(member);
    poll(member).catch((error: unknown) => signal.aborted || console.error(error));
  }
  return (round) => {
    const member = members[round % size] as Member;
    const arrival = once(arrivals, member.id, { signal: AbortSignal.timeout(LONGEST_WAIT_MS) });
    return msOf(() => Promise.all([arrival, hub.send(member, `Message ${round}`)]));
  };
}
