import { platformContract } from '@ligand/contracts';
import { expect, it } from 'vitest';
import { fromSlack, fromTelegram, link, update, type Linked } from '../../test-support/channels.js';
import { answer } from '../../test-support/chat-services.js';
import { inbox, textsOf } from '../../test-support/messages.js';
import { startPushAgent } from '../../test-support/push-agent.js';
import { useHub } from '../../test-support/test-hub.js';

const hub = await useHub({ allowPrivateUrls: true });
const patiently = { timeout: 20_000 };

const event = (more: object): object => ({
  type: 'event_callback',
  event: { type: 'message', channel: 'C7', user: 'U1', ts: '1.1', text: 'a &lt; b', ...more },
});
const newest = async (agent: Linked): Promise<string | undefined> =>
  (await inbox(agent)).at(-1)?.id;
const reply = ({ api, params }: Linked, in_reply_to: string | undefined, message: string) =>
  api.activity.notify({ params, body: { message, in_reply_to } });

it('stores a retried message once, with its metadata and history', async () => {
  const agent = await link(hub, 'telegram');
  const sent = update('one\0', { message_id: 5 });
  const tries = await Promise.all([1, 2, 3].map(() => fromTelegram(hub, agent.secret, sent)));
  expect(tries.map(({ body }) => body)).toEqual(Array(3).fill({ status: 'accepted' }));
  await reply(agent, await newest(agent), 'first answer');
  await fromTelegram(hub, agent.secret, update('two', { message_id: 6 }));

  const rows = (await inbox(agent)).filter(({ method }) => method !== 'notify');
  expect(textsOf(rows)).toEqual(['one\uFFFD', 'two']);
  const history = [{ user: 'owner', message: 'one\uFFFD', reply: 'first answer' }];
  const ids = { channel_id: agent.channel.channelId, chat_id: '7', user_id: '42', message_id: '6' };
  expect(rows[1]?.request_body).toMatchObject({
    params: {
      message: { messageId: 'channel-telegram-6' },
      metadata: { source: 'telegram', username: 'owner', ...ids, history },
    },
  });
});

it('hears only a proven request, from an allowed person in a listed chat', async () => {
  const claimer = await link(hub, 'telegram');
  const agent = await link(hub, 'telegram', { allowed_users: ['42'] });
  const outcomes = [];
  for (const [secret, body] of [
    ['', update('no secret')],
    ['wrong', update('wrong secret')],
    [agent.secret, '{'],
    [agent.secret, []],
    [agent.secret, update('stranger', { from: { id: 43 } })],
    [agent.secret, update('bot', { from: { id: 42, is_bot: true } })],
    [agent.secret, update('other chat', { chat: { id: 70 } })],
    [agent.secret, update('[urgent] heard')],
  ] as const) {
    const answered = await fromTelegram(hub, secret, body);
    outcomes.push(answered.status === 200 ? answered.body : answered.status);
  }
  const statuses = ['ignored', 'ignored', 'ignored', 'no_channel', 'accepted'];
  expect(outcomes).toEqual([401, 401, 400, ...statuses.map((status) => ({ status }))]);
  expect(textsOf(await inbox(agent))).toEqual(['[urgent] heard']);
  expect(await inbox(claimer)).toEqual([]);
  for (const type of ['discord', 'constructor']) {
    const request = { params: { type }, body: {} };
    expect((await hub.send(platformContract.webhooks.chat, request)).status).toBe(404);
  }
});

it('routes by tag among the agents that share a chat', async () => {
  const writer = await link(hub, 'telegram', { config: { username: 'Writer' } });
  const { secret, bot } = writer;
  const editor = await link(hub, 'telegram', { secret, bot, config: { username: 'Editor' } });
  await fromTelegram(hub, secret, update('[EDIT] check this'));
  await fromTelegram(hub, secret, update('anyone'));
  expect((await fromTelegram(hub, secret, update('[cook] soup'))).body).toEqual({
    status: 'unknown_agent',
    requested_slug: 'cook',
    available_slugs: ['writer', 'editor'],
  });
  expect(textsOf(await inbox(editor))).toEqual(['check this']);
  expect(textsOf(await inbox(writer))).toEqual(['anyone']);
});

it("verifies Slack's requests, and answers in the thread", async () => {
  const agent = await link(hub, 'slack');
  const { secret } = agent;
  const check = { type: 'url_verification', challenge: 'abc' };
  expect((await fromSlack(hub, secret, check)).body).toEqual({ challenge: 'abc' });
  expect((await fromSlack(hub, 'wrong', check)).status).toBe(401);
  for (const age of [400, -400, NaN]) {
    expect((await fromSlack(hub, secret, event({}), age)).status).toBe(401);
  }
  await fromSlack(hub, secret, event({ ts: '0.1', bot_id: 'B1' }));
  await fromSlack(hub, secret, event({ ts: '0.2', subtype: 'channel_join' }));
  await fromSlack(hub, secret, 'command=/ask&text=why+so&channel_id=C7&user_id=U1&trigger_id=9');
  await fromSlack(hub, secret, event({ thread_ts: '1.0' }));
  await fromSlack(hub, secret, event({ thread_ts: '1.0', type: 'app_mention' }));
  expect(textsOf(await inbox(agent))).toEqual(['why so', 'a < b']);

  await reply(agent, await newest(agent), 'yes');
  await expect
    .poll(() => agent.bot.posted, patiently)
    .toMatchObject([{ channel: 'C7', thread_ts: '1.0', text: 'yes' }]);
});

it("posts a push agent's answer to the chat that asked", async () => {
  const workspace = await startPushAgent(hub);
  const { bot, secret } = await link(hub, 'telegram', { workspace, config: { chat_id: '7,8' } });
  await fromTelegram(hub, secret, update('hello', { chat: { id: 8 } }));
  await expect
    .poll(() => bot.posted, patiently)
    .toMatchObject([{ chat_id: '8', text: 're: hello' }]);
});

it('keeps answers in order, and posts each once, through a 429, an outage and a restart', async () => {
  const [agent, other] = [await link(hub, 'telegram'), await link(hub, 'telegram')];
  await fromTelegram(hub, agent.secret, update('question'));
  const asked = await newest(agent);
  const { bot } = agent;
  bot.next.push(undefined, answer(429, { parameters: { retry_after: 2 } }), answer(502, ''));
  await reply(other, asked, 'not its chat');
  await reply(agent, 'no such row', 'not an answer');
  for (const text of [`${'a'.repeat(4096)}b`, 'c', 'c', 'd']) await reply(agent, asked, text);
  await expect.poll(() => bot.next.length, patiently).toBeLessThan(2);
  await hub.restart();
  await expect.poll(() => bot.texts, patiently).toEqual(['a'.repeat(4096), 'b', 'c', 'd']);
  expect(other.bot.posted).toEqual([]);
});

it('logs a refused answer, and goes on to the next', async () => {
  const agent = await link(hub, 'telegram');
  await fromTelegram(hub, agent.secret, update('question'));
  const asked = await newest(agent);
  agent.bot.next.push(answer(403, { ok: false, description: 'bot was kicked' }));
  for (const text of ['refused', 'taken']) await reply(agent, asked, text);
  await expect.poll(() => agent.bot.texts, patiently).toEqual(['taken']);
  const errors = await agent.api.activity.list({ params: agent.params, query: { type: 'error' } });
  expect(errors).toMatchObject([{ error_detail: 'Telegram refused: bot was kicked' }]);
});
