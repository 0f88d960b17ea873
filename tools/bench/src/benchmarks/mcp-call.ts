import type { Verdict } from '../benchmark.js';
import { Hub } from '../rig/hub.js';
import { withMcpHost } from '../rig/mcp-host.js';
import { inTurns, msOf } from '../rig/turns.js';

const ROUNDS = 500;
const MOST_TIMES = 2;

/** One `list_peers` through `molecule-mcp`, beside a plain `fetch` of the route behind it. */
export default function mcpCall(): Promise<Verdict> {
  return Hub.during(async (hub) => {
    const member = await hub.joinTeam();
    const [fetchMs, toolMs] = await withMcpHost(hub, member, (host) =>
      inTurns(
        ROUNDS,
        () => msOf(() => hub.fetchPeers(member)),
        () => msOf(() => host.call('list_peers')),
      ),
    );
    console.log(`fetch: ${fetchMs.toFixed(2)} ms, list_peers: ${toolMs.toFixed(2)} ms`);
    const times = toolMs / fetchMs;
    return {
      target: `at most ${MOST_TIMES}x a plain fetch (${times.toFixed(2)}x)`,
      met: times <= MOST_TIMES,
    };
  });
}
