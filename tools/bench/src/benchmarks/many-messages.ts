import { createAgent } from '@ligand/agent';
import type { Inbox } from '@ligand/contracts';
import type { Verdict } from '../benchmark.js';
import { Hub, type Member } from '../rig/hub.js';
import { seedMessages } from '../rig/seed-messages.js';
import { inTurns, msOf } from '../rig/turns.js';

const STORED = 100_000;
const UNREAD = 10_000;
const WARM_UP_MESSAGES = 2000;
const SEND_ROUNDS = 250;
const POP_ROUNDS = 20;
const MOST_GROWTH = 1.5;

interface Side {
  readonly send: () => Promise<number>;
  /** Fetches the whole backlog into the agent's state folder. */
  readonly read: () => Promise<number>;
  /** Takes and pops one round's share of the backlog. */
  readonly pop: () => Promise<number>;
}

/** The cost of one message with 100,000 stored and 10,000 unread, beside a tenth of each. */
export default function manyMessages(): Promise<Verdict> {
  return withBacklog(STORED / 10, UNREAD / 10, (small) =>
    withBacklog(STORED, UNREAD, async (large) => {
      const costs = Object.entries({
        reading: await inTurns(1, small.read, large.read),
        sending: await inTurns(SEND_ROUNDS, small.send, large.send),
        popping: await inTurns(POP_ROUNDS, small.pop, large.pop),
      });
      for (const [name, [few, many]] of costs) {
        const both = `${few.toFixed(3)} ms at a tenth, ${many.toFixed(3)} ms in full`;
        console.log(`${name}: ${both} (${(many / few).toFixed(2)}x)`);
      }
      const worst = Math.max(...costs.map(([, [few, many]]) => many / few));
      return {
        target: `ten times the messages cost at most ${MOST_GROWTH}x each (the worst is ${worst.toFixed(2)}x)`,
        met: worst <= MOST_GROWTH,
      };
    }),
  );
}

/** Each of the side's measurements gives milliseconds a message. */
function withBacklog<Result>(
  stored: number,
  unread: number,
  work: (side: Side) => Promise<Result>,
): Promise<Result> {
  return Hub.during(async (hub) => {
    const [member, warmUp] = [await hub.join('measured'), await hub.join('warm-up')];
    await seedMessages(hub, [
      { member, stored, unread },
      { member: warmUp, stored: WARM_UP_MESSAGES, unread: WARM_UP_MESSAGES },
    ]);
    await withInbox(hub, warmUp, (inbox) => inbox.peek(1));
    return withInbox(hub, member, (inbox) =>
      work({
        send: () => msOf(() => hub.send(member, 'One more')),
        async read() {
          const ms = await msOf(() => inbox.peek(1));
          const { length } = await inbox.peek(Infinity);
          if (length !== unread) throw new Error(`${length} messages came, and not ${unread}.`);
          return ms / unread;
        },
        async pop() {
          const share = unread / POP_ROUNDS;
          return (await msOf(() => popOldest(inbox, share))) / share;
        },
      }),
    );
  });
}

async function withInbox<Result>(
  hub: Hub,
  { id, token, stateDir }: Member,
  work: (inbox: Inbox) => Promise<Result>,
): Promise<Result> {
  const agent = createAgent({ platformUrl: hub.url, workspaceId: id, token, stateDir });
  return work(agent.inbox as Inbox).finally(() => agent.stop());
}

async function popOldest(inbox: Inbox, count: number): Promise<void> {
  for (let popped = 0; popped < count; popped++) {
    const message = await inbox.wait({ timeoutMs: 1000 });
    if (!message || !(await inbox.pop(message.activity_id))) throw new Error('A message is gone.');
  }
}
