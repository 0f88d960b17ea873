import type { ServerResponse } from 'node:http';
import { platformContract, type Route } from '@ligand/contracts';
import { expect, it } from 'vitest';
import { inbox, say, textsOf } from '../../test-support/messages.js';
import { useOwnPostgres } from '../../test-support/own-postgres.js';
import { echo, startPushAgent } from '../../test-support/push-agent.js';
import { startLoad, useTwoHubs, via } from '../../test-support/two-hubs.js';

const postgres = await useOwnPostgres();
const hubs = await useTwoHubs(postgres.url);
const [one, two] = hubs;
const UNAVAILABLE = { status: 503, code: 'platform_unavailable' };

it('answers 503 while PostgreSQL is down, then carries on with nothing lost', async () => {
  const [alice, bob] = [await one.join('alice'), await two.join('bob')];
  let held!: ServerResponse;
  const agent = await startPushAgent(one, (response) => (held = response));
  const unrecorded = say(via(one, alice), agent, 'under way').catch((error: unknown) => error);
  await expect.poll(() => agent.heard).toEqual(['under way']);
  const load = await startLoad(hubs);
  await load.progress(40);

  await postgres.stop();
  for (const hub of hubs) {
    const { api, params } = via(hub, alice);
    await expect(api.health.check()).rejects.toMatchObject(UNAVAILABLE);
    await expect(api.activity.list({ params })).rejects.toMatchObject(UNAVAILABLE);
  }
  agent.behave = echo;
  echo(held, 'under way');
  expect(await unrecorded).toMatchObject(UNAVAILABLE);
  await postgres.start();

  await load.progress(40);
  await load.finish();
  expect(new Set(load.failures)).toEqual(new Set([503]));
  await expect.poll(() => agent.heard).toEqual(['under way', 'under way']);

  const waiting = inbox(bob, { wait_secs: 60 });
  expect(await inbox(bob, { wait_secs: 1 })).toEqual([]);
  await say(alice, bob, 'back');
  expect(textsOf(await waiting)).toEqual(['back']);
});

it('answers no read with a 500 while PostgreSQL is down', async () => {
  const { id } = await one.join('alice');
  const paths = Object.values(platformContract)
    .flatMap((group) => Object.values<Route>(group))
    .filter(({ method }) => method === 'GET')
    .map(({ path }) => path.replace(':id', id))
    .filter((path) => !path.includes(':'));
  const headers = { authorization: `Bearer ${one.adminToken}` };

  await postgres.stop();
  const answers: [path: string, status: number][] = [];
  for (const path of paths) {
    const response = await fetch(one.url + path, { headers });
    await response.body?.cancel();
    answers.push([path, response.status]);
  }
  await postgres.start();
  expect(answers).toContainEqual([platformContract.workspaces.list.path, 503]);
  expect(answers.filter(([, status]) => status === 500)).toEqual([]);
});
