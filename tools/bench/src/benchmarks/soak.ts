import type { Verdict } from '../benchmark.js';
import { Hub } from '../rig/hub.js';
import { receive, withMcpHost } from '../rig/mcp-host.js';
import { median } from '../rig/turns.js';

const USUAL_SECS = 120;
const MOST_SECS = 3600;
const PARTS = 6;
const MOST_GROWTH = 1.1;

/** The memory of a hub and of `molecule-mcp`, while messages pass through both without a pause. */
export default function soak(): Promise<Verdict> {
  const secs = Number(process.env.SOAK_SECS ?? USUAL_SECS);
  if (!(secs >= 1 && secs <= MOST_SECS))
    throw new Error(`SOAK_SECS must be a number from 1 to ${MOST_SECS}.`);

  return Hub.during(async (hub) => {
    const member = await hub.joinTeam();
    return withMcpHost(hub, member, async (host) => {
      const parts: Record<'messages' | 'hub' | 'agent', number>[] = [];
      let messages = 0;
      while (parts.length < PARTS) {
        const hubMb: number[] = [];
        const agentMb: number[] = [];
        const endsAt = performance.now() + (secs * 1000) / PARTS;
        do {
          const text = `Message ${++messages}`;
          const [activity_id] = await Promise.all([receive(host, text), hub.send(member, text)]);
          await host.call('reply_to_message', { activity_id, text: 'Done' });
          await host.call('list_peers');
          if (hubMb.length > 0 && messages % 20 > 0) continue;
          hubMb.push(await hub.residentMb());
          agentMb.push(await host.residentMb());
        } while (performance.now() < endsAt);
        parts.push({
          messages,
          hub: Math.round(median(hubMb)),
          agent: Math.round(median(agentMb)),
        });
      }
      console.log(`Median RSS in MB, in ${PARTS} parts of ${secs} s:`);
      console.table(parts);
      const growthOf = (name: 'hub' | 'agent'): number =>
        (parts.at(-1)?.[name] ?? NaN) / (parts[PARTS / 2]?.[name] ?? NaN);
      const [ofHub, ofAgent] = [growthOf('hub'), growthOf('agent')];
      return {
        target: `memory grows at most ${MOST_GROWTH}x in the second half (hub ${ofHub.toFixed(2)}x, agent ${ofAgent.toFixed(2)}x)`,
        met: Math.max(ofHub, ofAgent) <= MOST_GROWTH,
      };
    });
  });
}
