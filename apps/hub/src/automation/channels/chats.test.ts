import { platformContract, readMessage } from '@ligand/contracts';
import { readChatOrigin, readFileParts } from '@ligand/contracts/internal/wire';
import { describe, expect, it } from 'vitest';
import {
  answerLast,
  fromSlack,
  fromTelegram,
  link,
  received,
  slackEvent,
  update,
  type Linked,
} from '../../test-support/channels.js';
import { answer } from '../../test-support/chat-services.js';
import { textsOf } from '../../test-support/messages.js';
import { useHub } from '../../test-support/test-hub.js';

const hub = await useHub();
const patiently = { timeout: 20_000 };
const heard = async (agent: Linked) => textsOf(await received(agent));
const posts = ({ bot }: Linked, count: number) =>
  expect.poll(() => bot.posted.length, patiently).toBe(count);

async function lastFile(agent: Linked): Promise<[string | undefined, string]> {
  const [file] = readFileParts((await received(agent)).at(-1)?.request_body);
  const download = await agent.api.chatFiles.download({
    params: agent.params,
    query: { path: file!.uri! },
  });
  return [file!.name, Buffer.from(await download.bytes()).toString()];
}

async function answerWithFiles(agent: Linked, text: string, ...files: File[]): Promise<void> {
  const uploaded = await agent.api.chatFiles.upload({ params: agent.params, body: { files } });
  await answerLast(agent, text, {
    attachments: [...uploaded.files, { uri: 'file:/gone', name: 'gone.txt' }],
  });
}

describe('Telegram', () => {
  it('says who wrote, where, and what they quoted or edited', async () => {
    const agent = await link(hub, 'telegram');
    const from = { id: 42, first_name: '李雷' };
    const { message } = update('why?', {
      from,
      reply_to_message: update('It failed.\nTwice.').message,
    });
    await fromTelegram(hub, agent.secret, { message });
    await fromTelegram(hub, agent.secret, {
      edited_message: { ...update('how?').message, edit_date: 5 },
    });
    expect(await heard(agent)).toEqual(['> owner: It failed.\n> Twice.\n\nwhy?', '(Edited) how?']);
    expect(readChatOrigin((await received(agent))[0]?.request_body)).toEqual({
      service: 'telegram',
      chat_id: '7',
      chat_name: 'Team',
      user_id: '42',
      user_name: '李雷',
    });
  });

  it('carries files both ways, and tells both sides of one that it cannot', async () => {
    const agent = await link(hub, 'telegram');
    const { bot, secret } = agent;
    bot.files.set('d1', 'hello');
    const sent = update('read', { document: { file_id: 'd1', file_name: 'résumé 报告.txt' } });
    await Promise.all([1, 2].map(() => fromTelegram(hub, secret, sent)));
    expect(await lastFile(agent)).toEqual(['résumé 报告.txt', 'hello']);
    expect(
      (await agent.api.activity.list({ params: agent.params })).map(({ method }) => method),
    ).toEqual(['message/send', 'chat_upload_receive']);

    bot.next.push(undefined, undefined, answer(400, { description: 'PHOTO_INVALID_DIMENSIONS' }));
    const picture = (name: string) => new File(['png'], name, { type: 'image/png' });
    await answerWithFiles(
      agent,
      '**Done**, see [it](https://a.test)',
      picture('ü.png'),
      picture('wide.png'),
    );
    await posts(agent, 4);
    expect(bot.posted).toMatchObject([
      {
        text: 'Done, see it',
        entities: [
          { type: 'bold', offset: 0, length: 4 },
          { type: 'text_link', offset: 10, url: 'https://a.test' },
        ],
      },
      { photo: { name: 'ü.png', size: 3 } },
      { document: { name: 'wide.png' } },
      { text: expect.stringContaining('gone.txt could not be posted') },
    ]);

    await fromTelegram(hub, secret, update('', { video: { file_id: 'v', file_size: 3e7 } }));
    expect((await heard(agent)).at(-1)).toMatch(/^\[video\]\n\n.*video.mp4.*20 MiB/);
    await posts(agent, 5);
    expect(bot.texts[4]).toMatch(/video.mp4 did not reach the agent/);
  });

  it('follows a group that becomes a supergroup, told by an update or by a refusal', async () => {
    const agent = await link(hub, 'telegram', { allowed_users: ['7'], config: { notify: 7 } });
    await fromTelegram(hub, agent.secret, update('', { migrate_to_chat_id: -1007 }));
    await fromTelegram(hub, agent.secret, update('still there?', { chat: { id: -1007 } }));
    agent.bot.next.push(answer(400, { ok: false, parameters: { migrate_to_chat_id: -1008 } }));
    await answerLast(agent, 'yes');
    await posts(agent, 1);
    expect(agent.bot.posted).toMatchObject([{ chat_id: '-1008', text: 'yes' }]);
    expect(await agent.listed()).toMatchObject({
      allowed_users: ['-1008'],
      config: { chat_id: '-1008', notify: '-1008' },
    });
  });

  it('hears the same message id from a new bot, and from another chat', async () => {
    const agent = await link(hub, 'telegram', { config: { chat_id: [7, 8] } });
    const hi = update('hi');
    await fromTelegram(hub, agent.secret, hi);
    await fromTelegram(hub, agent.secret, { message: { ...hi.message, chat: { id: 8 } } });
    const config = {
      ...(await agent.listed())?.config,
      bot_token: hub.chatServices.addBot().token,
    };
    await agent.api.channels.update({ params: agent.channel, body: { config } });
    await fromTelegram(hub, agent.secret, hi);
    expect(await heard(agent)).toEqual(['hi', 'hi', 'hi']);
  });

  const post = (agent: Linked, id: number, message_id: number, text: unknown) => {
    const chat = { id, type: 'channel', title: 'News' };
    return fromTelegram(hub, agent.secret, {
      channel_post: { message_id, chat, sender_chat: chat, text },
    });
  };

  it("keeps two agents in a broadcast channel from hearing each other's posts", async () => {
    const options = { config: { chat_id: -100 } };
    const [first, second] = [
      await link(hub, 'telegram', options),
      await link(hub, 'telegram', options),
    ];
    const heardEarly = new Promise<number>((resolve) => {
      first.bot.onPost = ({ text }, id) => post(second, -100, id, text).then(() => resolve(id));
    });
    await post(first, -100, 1, 'news?');
    await answerLast(first, '**ok**');
    const id = await heardEarly;
    await expect.poll(async () => (await first.listed())?.message_count, patiently).toBe(2);
    await post(second, -100, id, 'ok');
    expect(await heard(second)).toEqual([]);
    await post(second, -100, id + 1, 'ok');
    expect(await heard(second)).toEqual(['ok']);
  });

  it('ends an exchange with a bot that it does not know', async () => {
    const agent = await link(hub, 'telegram', { config: { chat_id: -101 } });
    for (let id = 1; id <= 20; id++) {
      await post(agent, -101, id, 'ping');
      await answerLast(agent, 'pong');
    }
    await expect.poll(async () => (await agent.listed())?.message_count, patiently).toBe(40);
    expect((await post(agent, -101, 21, 'ping')).body).toEqual({ status: 'ignored' });
    expect(await agent.listed()).toMatchObject({ last_error: expect.stringContaining('loop') });
  });

  it("discovers a live webhook's chats, leaves it in place, and shows whom it ignored", async () => {
    const agent = await link(hub, 'telegram');
    agent.bot.hasWebhook = true;
    await fromTelegram(
      hub,
      agent.secret,
      update('hi', { chat: { id: 9, type: 'private', first_name: 'Bo' } }),
    );
    const body = {
      channel_type: 'telegram',
      bot_token: agent.bot.token,
      workspace_id: agent.id,
    } as const;
    expect((await hub.admin.channels.discover({ body })).chats).toEqual([
      { chat_id: '9', name: 'Bo', type: 'private' },
    ]);
    expect(agent.bot.hasWebhook).toBe(true);
    expect((await agent.listed())?.last_ignored).toBe(
      'owner (42) wrote in chat 9, but the channel does not list that chat.',
    );
  });

  it("takes the chat's next message as the answer to the agent's question, and tells of a failure", async () => {
    const agent = await link(hub, 'telegram');
    await fromTelegram(hub, agent.secret, update('deploy'));
    await answerLast(agent, 'Where?', { task_state: 'input-required' });
    await fromTelegram(hub, agent.secret, update('staging'));
    const [asked] = await received(agent);
    expect((await received(agent))[1]?.request_body).toMatchObject({
      params: { message: { taskId: asked?.id } },
    });
    await hub.admin.tasks.cancel({ params: { task_id: asked!.id }, body: {} });
    await expect
      .poll(() => agent.bot.texts, patiently)
      .toEqual(['Where?', expect.stringMatching(/cancel/i)]);
  });
});

describe('Slack', () => {
  async function pair(): Promise<[Linked, Linked]> {
    const alpha = await link(hub, 'slack', { config: { username: 'alpha' } });
    const { secret, bot } = alpha;
    return [alpha, await link(hub, 'slack', { secret, bot, config: { username: 'beta' } })];
  }

  it('routes past a mention, keeps a thread with its agent, and explains an unknown name once', async () => {
    const [alpha, beta] = await pair();
    const { secret, bot } = alpha;
    await fromSlack(hub, secret, slackEvent('<@UBOT> [beta] hi', { ts: '1.0' }));
    await fromSlack(hub, secret, slackEvent('and more', { thread_ts: '1.0' }));
    const ts = new Promise<string>((resolve) => (bot.onPost = (_, id) => resolve(`${id}.0`)));
    await beta.api.channels.send({ params: beta.channel, body: { text: 'report' } });
    await fromSlack(hub, secret, slackEvent('thanks', { thread_ts: await ts }));
    await fromSlack(hub, secret, slackEvent('<@UBOT> anyone', { thread_ts: '2.0' }));
    expect([await heard(alpha), await heard(beta)]).toEqual([
      ['anyone'],
      ['hi', 'and more', 'thanks'],
    ]);

    for (const type of ['message', 'app_mention'])
      await fromSlack(hub, secret, slackEvent('[cook] soup', { ts: '3.0', type }));
    await answerLast(alpha, 'last');
    await expect
      .poll(() => bot.texts, patiently)
      .toEqual(['report', expect.stringMatching(/`cook`.*`\[alpha\]` or `\[beta\]`/), 'last']);
  });

  it('gives names, links and the start of a thread, and answers in its own markup', async () => {
    const agent = await link(hub, 'slack');
    for (const [id, text] of Object.entries({
      U1: 'Ann',
      U2: 'Bo',
      C7: 'dev',
      '1.0': 'It *broke*',
    }))
      agent.bot.known.set(id, text);
    await fromSlack(
      hub,
      agent.secret,
      slackEvent('ask <@U2> about <https://a.test|this>', { thread_ts: '1.0' }),
    );
    const [{ request_body }] = await received(agent);
    expect(readMessage(request_body).text).toBe(
      '> Ann: It **broke**\n\nask @Bo about [this](https://a.test)',
    );
    expect(readChatOrigin(request_body)).toMatchObject({ user_name: 'Ann', chat_name: 'dev' });
    await answerLast(agent, '**Fixed** in https://b.test/1');
    await posts(agent, 1);
    expect(agent.bot.posted).toMatchObject([
      { text: '*Fixed* in <https://b.test/1>', mrkdwn: true },
    ]);
  });

  it('answers a slash command in words, and hears direct messages from allowed people', async () => {
    const agent = await link(hub, 'slack', { allowed_users: ['U1'] });
    const command = async (fields: string) =>
      (await fromSlack(hub, agent.secret, `command=/ask&text=go&trigger_id=9&${fields}`)).body;
    expect(await command('channel_id=C7&user_id=U1')).toEqual({ response_type: 'in_channel' });
    expect(await command('channel_id=C8&user_id=U1')).toEqual({
      response_type: 'ephemeral',
      text: 'No agent is listening in this chat (C8).',
    });
    await fromSlack(
      hub,
      agent.secret,
      slackEvent('psst', { channel: 'D2', channel_type: 'im', user: 'U2' }),
    );
    await posts(agent, 1);
    await fromSlack(hub, agent.secret, slackEvent('hello', { channel: 'D1', channel_type: 'im' }));
    await answerLast(agent, 'hi');
    await posts(agent, 2);
    expect(await heard(agent)).toEqual(['go', 'hello']);
    expect(agent.bot.posted).toMatchObject([
      { channel: 'D2', text: expect.stringContaining('may not') },
      { channel: 'D1', text: 'hi' },
    ]);
  });

  it('carries files both ways, and fetches only from Slack', async () => {
    const agent = await link(hub, 'slack');
    agent.bot.files.set('F9', 'a,b');
    const files = [
      { name: 'données.csv', url_private_download: `${hub.chatServices.url}/files-pri/F9` },
      { name: 'elsewhere', url_private: `${hub.url}/health` },
    ];
    await fromSlack(
      hub,
      agent.secret,
      slackEvent('', { subtype: 'file_share', files, thread_ts: '1.0' }),
    );
    expect(await lastFile(agent)).toEqual(['données.csv', 'a,b']);
    await answerWithFiles(agent, 'here', new File(['sum'], 'sum.txt'));
    await posts(agent, 4);
    expect(agent.bot.posted.slice(0, 3)).toMatchObject([
      { text: expect.stringContaining('not kept by Slack') },
      { text: 'here' },
      {
        channel_id: 'C7',
        thread_ts: '1.0',
        document: { size: 3 },
        files: expect.stringContaining('sum.txt'),
      },
    ]);
  });

  it('receives by Socket Mode, through a refresh and a lost socket, and shows a bad token', async () => {
    const bot = hub.chatServices.addBot();
    const agent = await link(hub, 'slack', {
      bot,
      config: { signing_secret: '', app_token: bot.appToken },
    });
    const sockets = (count: number) => expect.poll(() => bot.sockets.length, patiently).toBe(count);
    const acknowledged = (count: number) =>
      expect.poll(() => bot.acknowledged.length, patiently).toBe(count);
    await sockets(1);
    const first = slackEvent('one');
    bot.sockets[0]?.send(JSON.stringify({ type: 'disconnect', reason: 'warning' }));
    bot.emit('events_api', first, 'e1');
    await acknowledged(1);
    expect(await heard(agent)).toEqual(['one']);
    await sockets(2);
    bot.sockets[1]?.terminate();
    await sockets(3);
    bot.emit('events_api', first, 'e2');
    await acknowledged(2);
    bot.emit(
      'slash_commands',
      { command: '/ask', text: 'two', channel_id: 'C7', user_id: 'U1', trigger_id: '9' },
      'e3',
    );
    await acknowledged(3);
    expect(bot.acknowledged).toEqual([
      { envelope_id: 'e1' },
      { envelope_id: 'e2' },
      { envelope_id: 'e3', payload: { response_type: 'in_channel' } },
    ]);
    expect(await heard(agent)).toEqual(['one', 'two']);
    expect(await agent.listed()).not.toHaveProperty('last_error');

    const config = { ...(await agent.listed())?.config, app_token: 'xapp-wrong' };
    await agent.api.channels.update({ params: agent.channel, body: { config } });
    await expect
      .poll(async () => (await agent.listed())?.last_error, patiently)
      .toMatch(/invalid_auth/);
    await expect
      .poll(() => bot.sockets.filter((socket) => socket.readyState === socket.OPEN), patiently)
      .toEqual([]);
    await agent.api.channels.remove({ params: agent.channel });
  });
});

describe('what an agent says unasked', () => {
  it('reaches the chats in notify: messages to the user and scheduled reports, and no other answer', async () => {
    const agent = await link(hub, 'telegram', { config: { chat_id: '7,8', notify: '8' } });
    const quiet = await link(hub, 'slack', { workspace: agent });
    const { api, params, bot } = agent;
    await hub.admin.a2a.send({
      params,
      body: { params: { message: { parts: [{ text: 'in the console' }] } } },
    });
    await answerLast(agent, 'private');
    await api.activity.notify({ params, body: { message: 'heads up' } });
    const { id } = await hub.admin.schedules.create({
      params,
      body: { cron_expr: '0 0 1 1 *', prompt: 'report' },
    });
    await hub.admin.schedules.run({ params: { ...params, scheduleId: id } });
    await answerLast(agent, 'all is well');
    await posts(agent, 2);
    expect(bot.posted).toMatchObject([
      { chat_id: '8', text: 'heads up' },
      { chat_id: '8', text: 'all is well' },
    ]);
    expect(quiet.bot.posted).toEqual([]);
    await expect(link(hub, 'telegram', { config: { notify: 9 } })).rejects.toThrow(
      'notify names 9',
    );
  });

  const decided = async ({ params }: { params: { id: string } }) =>
    (await hub.admin.approvals.list({ params }))[0];

  it("lets an approver, and nobody else, decide a team member's request on Telegram", async () => {
    const lead = await link(hub, 'telegram', { byAdmin: true, config: { approvers: 42 } });
    const outsider = await link(hub, 'telegram', { byAdmin: true, config: { approvers: 42 } });
    const { id } = await hub.admin.workspaces.create({
      body: { name: 'coder', parent_id: lead.id },
    });
    const params = { id };
    await hub.admin.approvals.create({
      params,
      body: { action: 'Clean up', command: 'rm -r **/[a](https://b.test)' },
    });
    await posts(lead, 1);
    const [{ text, reply_markup }] = lead.bot.posted;
    expect(text).toMatch(/^coder asks[^]*rm -r \*\*\/\[a\]\(https:\/\/b.test\)$/);
    const [[approve, deny]] = reply_markup.inline_keyboard;
    const press = ({ secret }: Linked, user: number, { callback_data: data }) =>
      fromTelegram(hub, secret, {
        callback_query: {
          id: 'q',
          from: { id: user, first_name: 'Ann' },
          data,
          message: update('').message,
        },
      });

    await press(lead, 43, approve);
    await press(outsider, 42, approve);
    expect(await decided({ params })).toMatchObject({ status: 'pending' });
    await press(lead, 42, approve);
    await press(lead, 42, deny);
    expect(await decided({ params })).toMatchObject({
      status: 'approved',
      decided_by: 'Ann (42) on telegram',
    });
    expect(lead.bot.pressAnswers.map(({ text, method }) => text ?? method)).toEqual([
      expect.stringContaining('may not'),
      'Approved.',
      'editMessageReplyMarkup',
      expect.stringContaining('already'),
    ]);
    await expect.poll(() => lead.bot.texts[1], patiently).toBe('Approved by Ann: Clean up');
  });

  it('takes a decision from Slack', async () => {
    const agent = await link(hub, 'slack', { byAdmin: true, config: { approvers: 'U1' } });
    await agent.api.approvals.create({ params: agent.params, body: { action: 'Deploy' } });
    await posts(agent, 1);
    const [, deny] = agent.bot.posted[0].attachments[0].blocks[0].elements;
    const payload = {
      type: 'block_actions',
      user: { id: 'U1', username: 'ann' },
      channel: { id: 'C7' },
      message: { ts: '1.0' },
      actions: [deny],
    };
    await fromSlack(
      hub,
      agent.secret,
      new URLSearchParams({ payload: JSON.stringify(payload) }).toString(),
    );
    expect(await decided(agent)).toMatchObject({
      status: 'denied',
      decided_by: 'ann (U1) on slack',
    });
    expect(agent.bot.pressAnswers).toMatchObject([
      { method: 'chat.update', ts: '1.0', attachments: [] },
    ]);
  });

  it('keeps an agent from a channel that could approve its own requests', async () => {
    await expect(link(hub, 'telegram', { config: { approvers: 42 } })).rejects.toMatchObject({
      status: 403,
    });
    const { token, channel: params, listed, bot } = await link(hub, 'telegram');
    const change = async (token: string, config: object) =>
      (await hub.send(platformContract.channels.update, { token, params, body: { config } }))
        .status;
    const masked = { ...(await listed())?.config, approvers: 42 };
    const whole = { ...masked, bot_token: bot.token, webhook_secret: 'new' };
    expect([
      await change(token, whole),
      await change(hub.adminToken, masked),
      await change(hub.adminToken, whole),
    ]).toEqual([403, 400, 200]);
    expect(await change(token, { ...whole, approvers: '' })).toBe(403);
  });
});
