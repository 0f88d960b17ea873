import { setTimeout as sleep } from 'node:timers/promises';
import type { Verdict } from '../benchmark.js';
import { Hub } from '../rig/hub.js';
import { receive, withMcpHost } from '../rig/mcp-host.js';
import { inTurns, msOf } from '../rig/turns.js';

const ROUNDS = 100;
/** Long enough for the agent's next long poll to be waiting at the hub. */
const SETTLE_MS = 30;
/** The median wait of an agent that polls every 5 s. */
const POLLING_MS = 2500;
const LEAST_TIMES = 100;
const MOST_TIMES_A_SEND = 2;

/** From the start of a send to the return of a `wait_for_message` that was already waiting. */
export default function messageLatency(): Promise<Verdict> {
  return Hub.during(async (hub) => {
    const member = await hub.joinTeam();
    const absent = await hub.join('absent');
    const [storeMs, arrivalMs] = await withMcpHost(hub, member, (host) =>
      inTurns(
        ROUNDS,
        // Both sends follow the same rest, which alone makes a request slower.
        (round) => sleep(SETTLE_MS).then(() => msOf(() => hub.send(absent, `Message ${round}`))),
        async (round) => {
          const text = `Message ${round}`;
          const [[activity_id, arrivedAt], sentAt] = await Promise.all([
            receive(host, text).then((id) => [id, performance.now()] as const),
            sleep(SETTLE_MS).then(async () => {
              const now = performance.now();
              await hub.send(member, text);
              return now;
            }),
          ]);
          await host.call('inbox_pop', { activity_id });
          return arrivedAt - sentAt;
        },
      ),
    );
    console.log(`A send alone: ${storeMs.toFixed(1)} ms, to the agent: ${arrivalMs.toFixed(1)} ms`);
    const times = POLLING_MS / arrivalMs;
    const overSend = arrivalMs / storeMs;
    return {
      target: `at least ${LEAST_TIMES}x sooner than a 5 s poll (${times.toFixed(0)}x), and at most ${MOST_TIMES_A_SEND}x a send alone (${overSend.toFixed(2)}x)`,
      met: times >= LEAST_TIMES && overSend <= MOST_TIMES_A_SEND,
    };
  });
}
