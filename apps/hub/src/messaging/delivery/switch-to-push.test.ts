import { sql } from 'kysely';
import { expect, it, onTestFinished } from 'vitest';
import { delegate, say } from '../../test-support/messages.js';
import { echo, servePushes, startPushAgent } from '../../test-support/push-agent.js';
import { useHub } from '../../test-support/test-hub.js';
import { insertTogether } from '../activity/insert-together.js';

const hub = await useHub({ allowPrivateUrls: true });
const alice = await hub.join('alice');

it('pushes a message, in its turn, whose agent turned to push while it was being stored', async () => {
  const server = await servePushes(echo);
  onTestFinished(() => server.stop());
  // Stands for a registration that lands between the look-up of the target and the commit.
  await hub.whileStopped(async (db) => {
    await sql`
      create function register() returns trigger language plpgsql as $$ begin
        update workspaces set delivery_mode = 'push', url = ${sql.lit(server.url)}
        where id = new.workspace_id;
        return new;
      end $$`.execute(db);
    await sql`
      create trigger register after insert on activity for each row
      when (new.delivery = 'poll' and new.workspace_id <> ${sql.lit(alice.id)})
      execute function register()`.execute(db);
  });
  onTestFinished(() => hub.whileStopped((db) => sql`drop function register cascade`.execute(db)));

  for (const send of [say, delegate]) {
    const bob = await hub.join('bob');
    await send(alice, bob, 'first');
    await say(alice, bob, 'second');
    await expect.poll(() => server.heard, { timeout: 15_000 }).toEqual(['first', 'second']);
    server.heard.length = 0;
    await hub.admin.workspaces.remove({ params: bob.params });
  }
});

it('learns from the statement that stores a plain message whether its agent still polls', async () => {
  const agents = [await hub.join('poller'), await startPushAgent(hub)];
  for (const agent of agents) await say(alice, agent, 'makes its log');
  const row = { activity_type: 'agent_log', status: 'ok' };
  const stored = await hub.whileStopped((db) =>
    Promise.all(agents.map(({ id }) => insertTogether(db, { ...row, workspace_id: id }))),
  );
  expect(stored).toMatchObject([{ ownerPolls: true }, { ownerPolls: false }]);
});
