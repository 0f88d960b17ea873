import { createClient } from '@ligand/client';
import type { Verdict } from '../benchmark.js';
import { Hub, printedUrl } from '../rig/hub.js';
import { startNode } from '../rig/processes.js';
import { inTurns, msOf } from '../rig/turns.js';

const ROUNDS = 15;
const CALLERS = 16;
const CALLS_EACH = 30;

/** It only repeats an answer, so that the caller is what limits the rate. */
const REPEATER = `
  const server = require('node:http').createServer((request, response) => {
    response.setHeader('content-type', 'application/json').end(process.env.ANSWER);
  });
  server.listen(0, '127.0.0.1', () => console.log('http://127.0.0.1:' + server.address().port));`;

/** Peer lists a second through the validating client, beside plain `fetch`. */
export default function clientRate(): Promise<Verdict> {
  return Hub.during(async (hub) => {
    const member = await hub.joinTeam();
    const { id, token } = member;
    const ANSWER = JSON.stringify(await hub.fetchPeers(member));
    const repeater = startNode(['-e', REPEATER], { ANSWER });
    try {
      const baseUrl = await printedUrl(repeater);
      const client = createClient({ baseUrl, token, workspaceId: id });
      const [plain, validated] = await inTurns(
        ROUNDS,
        () => rateOf(() => hub.fetchPeers(member, baseUrl)),
        () => rateOf(() => client.discovery.peers({ params: { id } })),
      );
      console.log(`fetch: ${plain.toFixed(0)}/s, the client: ${validated.toFixed(0)}/s`);
      return {
        target: `at least the rate of plain fetch (${(validated / plain).toFixed(2)}x)`,
        met: validated >= plain,
      };
    } finally {
      await repeater.stop();
    }
  });
}

async function rateOf(call: () => Promise<unknown>): Promise<number> {
  const caller = async (): Promise<void> => {
    for (let made = 0; made < CALLS_EACH; made++) await call();
  };
  const ms = await msOf(() => Promise.all(Array.from({ length: CALLERS }, caller)));
  return (CALLERS * CALLS_EACH * 1000) / ms;
}
