import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Verdict } from '../benchmark.js';
import { Hub } from '../rig/hub.js';
import { withMcpHost } from '../rig/mcp-host.js';
import { startNode } from '../rig/processes.js';
import { inTurns, msOf } from '../rig/turns.js';

const ROUNDS = 15;
const MOST_TIMES = 5.5;
const MOST_MB = 80;

/** From spawning `molecule-mcp` to its answer to `tools/list`, and its memory once it has joined. */
export default function mcpStart(): Promise<Verdict> {
  return Hub.during(async (hub) => {
    const member = await hub.joinTeam();
    const [nodeMs, mcpMs] = await inTurns(
      ROUNDS,
      () => msOf(() => once(startNode(['-e', '0']).child, 'exit')),
      () => {
        const startedAt = performance.now();
        return withMcpHost(hub, member, () => Promise.resolve(performance.now() - startedAt));
      },
    );
    const [listedMb, joinedMb] = await withMcpHost(hub, member, async (host) => {
      const listed = await host.residentMb();
      await host.call('list_peers');
      await sleep(1000);
      return [listed, await host.residentMb()] as const;
    });
    console.log(`node -e 0: ${nodeMs.toFixed(0)} ms, molecule-mcp: ${mcpMs.toFixed(0)} ms`);
    console.log(`RSS: ${listedMb.toFixed(1)} MB at tools/list, ${joinedMb.toFixed(1)} MB joined`);
    const [times, mb] = [mcpMs / nodeMs, Math.max(listedMb, joinedMb)];
    return {
      target: `at most ${MOST_TIMES}x Node's own start (${times.toFixed(1)}x), under ${MOST_MB} MB (${mb.toFixed(1)} MB)`,
      met: times <= MOST_TIMES && mb < MOST_MB,
    };
  });
}
