import { expect, it } from 'vitest';
import { createActivityLog } from '../../messaging/activity/log.js';
import { createWakeups } from '../../messaging/activity/wakeups.js';
import { storeHeartbeat } from '../../team/registry/store-heartbeat.js';
import { useMemoryServices } from '../../test-support/test-memory-service.js';
import { LocalBus } from '../cluster/bus.js';

const world = await useMemoryServices();
const { db } = world;
const log = createActivityLog(db, createWakeups(new LocalBus(console)), { emit: () => undefined });

const write = (workspace_id: string) =>
  Promise.all([
    log.append({ workspace_id, activity_type: 'agent_log', status: 'ok' }),
    storeHeartbeat(db, { workspace_id }),
  ]);

it('lets a locked workspace hold up only its own writes', async () => {
  const [locked, free] = [await world.add('locked'), await world.add('free')];
  await Promise.all([locked, free].map(write));
  const { held } = await log.change(async (change) => {
    await change.lock(locked);
    await change.trx.updateTable('workspaces').set({ x: 1 }).where('id', '=', locked).execute();
    const held = write(locked);
    expect(await write(free)).toMatchObject([{ ownerName: 'free' }, { id: free }]);
    return { held };
  });
  expect(await held).toMatchObject([{ ownerName: 'locked' }, { id: locked }]);
});
