import { randomUUID } from 'node:crypto';
import { messageSend, readReply } from '@ligand/contracts';
import { describe, expect, test } from 'vitest';
import { KEY, startStockServer, type StockServerOptions } from '../../test-support/a2a-servers.js';
import { useHub } from '../../test-support/test-hub.js';

const hub = await useHub({ allowPrivateUrls: true, rateLimit: 100_000 });
const { admin } = hub;

async function joined(options: StockServerOptions) {
  const server = await startStockServer(options);
  const body = { url: server.url, name: 'stock', credential: options.needs && KEY };
  const member = await admin.standardA2a.join({ body });
  const params = { id: member.id };
  const give = (body: object, api = admin) => api.tasks.create({ params, body });
  return { server, member, params, give };
}

const read = ({ id }: { id: string }, wait_secs?: number) =>
  admin.tasks.get({ params: { task_id: id }, query: { wait_secs } });
const settled = (task: { id: string }) => read(task, 10);

function gate() {
  let open!: () => void;
  const opened = new Promise<void>((resolve) => (open = resolve));
  return { open, opened };
}

describe.each(['1.0', '0.3'] as const)('a server of %s', (version) => {
  test.each([
    ['JSONRPC', 'key'],
    ['HTTP+JSON', 'bearer'],
  ] as const)('joins over %s with a %s, and answers a peer', async (transport, needs) => {
    const { server, member, params } = await joined({
      ...{ version, transport, needs },
      run(turn) {
        turn.output(`re: ${turn.text}`);
        turn.status('completed');
      },
    });
    expect(member).toMatchObject({
      url: `${server.url}/rpc`,
      protocol_version: version,
      transport,
    });
    const peer = await hub.join('peer');
    expect(await peer.api.discovery.peers({ params: peer.params })).toContainEqual(
      expect.objectContaining({
        id: member.id,
        status: 'online',
        role: 'Counts things for you',
        agent_card: expect.objectContaining({ skills: [expect.objectContaining({ id: 'count' })] }),
      }),
    );
    const body = messageSend({ text: 'hi', messageId: randomUUID() });
    expect(readReply(await peer.api.a2a.send({ params, body }))).toEqual({
      outcome: 'answered',
      text: 're: hi',
    });
  });

  test("a delegation is followed to its end, which reaches the sender's inbox", async () => {
    const work = gate();
    const { member } = await joined({
      version,
      async run(turn) {
        turn.status('working', 'Halfway');
        await work.opened;
        for (const content of ['Ni', 'ne ', 'files', { count: 9 }]) turn.output(content);
        turn.status('completed');
      },
    });
    const { api, params } = await hub.join('lead');
    const { delegation_id: id } = await api.delegations.create({
      params,
      body: { target_id: member.id, task: 'Count', notify: true },
    });
    await expect
      .poll(() => read({ id }))
      .toMatchObject({ state: 'working', status_text: 'Halfway' });
    work.open();
    expect(await settled({ id })).toMatchObject({
      state: 'completed',
      answer_text: 'Nine files\n{"count":9}',
    });
    const inbox = await api.activity.list({ params, query: { type: 'a2a_receive' } });
    expect(JSON.stringify(inbox)).toContain('Nine files');
  });

  test('the answer to a question continues the same task there', async () => {
    const { server, give } = await joined({
      version,
      run(turn) {
        if (turn.text === 'Book') return turn.status('input-required', 'Which day?');
        turn.output('Booked');
        turn.output(turn.text);
        turn.status('completed');
      },
    });
    const task = await give({ text: 'Book' });
    expect(await settled(task)).toMatchObject({
      state: 'input-required',
      status_text: 'Which day?',
    });
    await give({ text: 'Monday', task_id: task.id });
    expect(await settled(task)).toMatchObject({
      state: 'completed',
      answer_text: 'Booked\nMonday',
    });
    expect(server.turns.map(({ taskId }) => taskId)).toEqual(
      Array(2).fill(server.turns[0]?.taskId),
    );
  });

  test('a cancel reaches it, and its failure is told', async () => {
    const { server, give } = await joined({
      version,
      async run(turn) {
        if (turn.text === 'Fail') return turn.status('failed', 'No disk');
        turn.status('working', 'Begun');
        await gate().opened;
      },
    });
    const task = await give({ text: 'Wait' });
    expect(await settled(await give({ text: 'Fail' }))).toMatchObject({
      state: 'failed',
      status_text: 'No disk',
    });
    await admin.tasks.cancel({ params: { task_id: task.id }, body: {} });
    await expect.poll(() => server.canceled).toEqual([server.turns[0]?.taskId]);
  });

  test('a context carries over for its sender alone, and every part arrives', async () => {
    const { server, give } = await joined({ version, run: (turn) => turn.say('Noted') });
    const file = { name: 'a.bin', mimeType: 'application/x-a', bytes: 'AAEC' };
    const body = { text: 'Hi', parts: [{ data: { n: 1 } }, { file }], context_id: 'chat' };
    for (const api of [admin, admin, (await hub.join('other')).api])
      expect(await settled(await give(body, api))).toMatchObject({ answer_text: 'Noted' });
    const [first, second, others] = server.turns;
    expect(second?.contextId).toBe(first?.contextId);
    expect(others?.contextId).not.toBe(first?.contextId);
    expect(first?.parts.slice(1)).toMatchObject(
      version === '0.3'
        ? [{ data: { n: 1 } }, { file }]
        : [
            { content: { value: { n: 1 } } },
            { filename: 'a.bin', content: { value: Uint8Array.of(0, 1, 2) } },
          ],
    );
  });
});

test("the user's upload reaches a server as bytes", async () => {
  const { server, give, params } = await joined({
    version: '0.3',
    run: (turn) => turn.say('Read'),
  });
  const { files } = await admin.chatFiles.upload({
    params,
    body: { files: [new File(['kites'], 'a.txt')] },
  });
  await settled(await give({ text: 'Read this', parts: [{ file: files[0] }] }));
  expect(server.turns[0]?.parts[1]).toMatchObject({
    file: { name: 'a.txt', bytes: btoa('kites') },
  });
});

test('a task waits for a server that drops its connections', async () => {
  const { server, give, params } = await joined({
    version: '1.0',
    run: (turn) => turn.say('Back'),
  });
  server.isUp = false;
  const task = await give({ text: 'Go' });
  await expect.poll(() => admin.activity.list({ params })).toMatchObject([{ status: 'error' }]);
  server.isUp = true;
  expect(await settled(task)).toMatchObject({ state: 'completed', answer_text: 'Back' });
});

test("another hub's member joins as any server does", async () => {
  const far = await hub.join('far', { role: 'Works elsewhere' });
  const body = {
    name: 'near',
    url: `${hub.url}/a2a/${far.id}`,
    credential: (await hub.join('guest')).token,
  };
  const params = { id: (await admin.standardA2a.join({ body })).id };
  expect(await admin.workspaces.get({ params })).toMatchObject({ role: 'Works elsewhere' });
  const task = await admin.tasks.create({ params, body: { text: 'Go' } });
  const given = () => far.api.tasks.list({ query: {} });
  await expect.poll(given).toHaveLength(1);
  const answer = { state: 'completed', text: 'Done' } as const;
  await far.api.tasks.update({ params: { task_id: (await given())[0]!.id }, body: answer });
  expect(await settled(task)).toMatchObject({ state: 'completed', answer_text: 'Done' });
});

test('a push agent that answers with an open task is followed too', async () => {
  const work = gate();
  const server = await startStockServer({
    version: '0.3',
    async run(turn) {
      if (turn.text === 'Monday') return turn.status('completed', 'Booked');
      turn.status('working');
      await work.opened;
      turn.status('input-required', 'Which day?');
    },
  });
  const { api, id, params } = await hub.join('plain');
  await api.registry.register({
    body: { id, url: `${server.url}/rpc`, agent_card: {}, delivery_mode: 'push' },
  });
  const body = messageSend({ text: 'Book', messageId: randomUUID() });
  Object.assign(body.params!, { configuration: { blocking: false } });
  expect(readReply(await admin.a2a.send({ params, body }))).toEqual({ outcome: 'queued' });
  work.open();
  const [task] = await admin.tasks.list({ query: { target_id: id } });
  expect(await settled(task!)).toMatchObject({ state: 'input-required' });
  await admin.tasks.create({ params, body: { text: 'Monday', task_id: task!.id } });
  expect(await settled(task!)).toMatchObject({ state: 'completed', answer_text: 'Booked' });
});

test('a join that cannot work names the cause, and adds nothing', async () => {
  const { url } = await startStockServer({ version: '1.0', needs: 'key', run: () => undefined });
  const before = await admin.workspaces.list();
  for (const [body, said] of [
    [{ url }, /needs a credential.*X-Key/],
    [{ url, credential: 'wrong' }, /refused the credential/],
    [{ url, credential: 'two\nlines' }, /line break/],
    [{ url: `${url}/elsewhere` }, /no A2A agent card/],
    [{ url: hub.url }, /no A2A agent card/],
    [{ url: 'agent.example' }, /not an http/],
    [{ url: url.replace('//', '//me:pw@') }, /user or a password/],
  ] as const) {
    const error = await admin.standardA2a.join({ body: { name: 'x', ...body } }).catch((e) => e);
    expect(`${error.status} ${error.message} ${error.hint}`).toMatch(
      new RegExp(`^400 .*${said.source}`),
    );
  }
  expect(await admin.workspaces.list()).toHaveLength(before.length);

  const { id } = await admin.standardA2a.join({
    body: { name: 'x', url: `${url}/rpc`, credential: KEY },
  });
  expect(
    await admin.standardA2a.join({ body: { name: 'x', url, workspace_id: id } }),
  ).toMatchObject({ id });
  expect(JSON.stringify(await admin.workspaces.list())).not.toContain(KEY);
});

test('across a restart a task is followed and not sent again, and probes keep its server online', async () => {
  const work = gate();
  const { server, give, params } = await joined({
    version: '1.0',
    async run(turn) {
      turn.status('working', 'Begun');
      await work.opened;
      turn.status('completed', 'Done');
    },
  });
  const task = await give({ text: 'Go' });
  await expect.poll(() => read(task)).toMatchObject({ status_text: 'Begun' });
  server.isUp = false;
  await hub.restart({ offlineAfterMs: 600 });

  const status = async () => (await admin.workspaces.get({ params })).status;
  await expect.poll(status).toBe('offline');
  await expect
    .poll(() => read(task))
    .toMatchObject({ status_text: expect.stringContaining('cannot read') });
  server.isUp = true;
  work.open();
  await expect.poll(status).toBe('online');
  expect(await settled(task)).toMatchObject({ state: 'completed', answer_text: 'Done' });
  expect(server.turns).toHaveLength(1);
});
