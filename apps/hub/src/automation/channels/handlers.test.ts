import { randomUUID } from 'node:crypto';
import { platformContract } from '@ligand/contracts';
import { expect, it } from 'vitest';
import { link, update } from '../../test-support/channels.js';
import { answer, type Override } from '../../test-support/chat-services.js';
import { inbox, textsOf } from '../../test-support/messages.js';
import { useHub, type RawAnswer } from '../../test-support/test-hub.js';
import { fingerprintOf } from './config.js';

const hub = await useHub();
const routes = platformContract.channels;
const patiently = { timeout: 20_000 };
const polled = { config: { webhook_secret: '' } };
const errorOf = ({ status, body }: RawAnswer): string => `${status} ${JSON.stringify(body)}`;

it('offers two services, and calls neither without a channel', async () => {
  const adapters = await hub.admin.channels.adapters();
  expect(adapters.map(({ type }) => type)).toEqual(['slack', 'telegram']);
  expect(hub.chatServices.calls).toBe(0);
});

it('refuses a bad channel, and names the cause', async () => {
  const { token, params, bot } = await link(hub, 'telegram');
  const good = { bot_token: bot.token, chat_id: '7' };
  const cases: [string, object, RegExp, string[]?][] = [
    ['discord', {}, /^400.*discord/],
    ['lark', {}, /^400.*lark/],
    ['telegram', { chat_id: '7' }, /^400.*needs bot_token/],
    ['telegram', { ...good, bot_token: `${bot.token}/x` }, /^400.*bot_token is not valid/],
    ['telegram', { ...good, api_url: 'elsewhere' }, /^400.*no setting.*api_url/],
    ['telegram', good, /^400.*allowed_users/, [' ']],
    ['telegram', good, /^409/],
    ['slack', { bot_token: 'xoxb-1' }, /^400.*channel_id/],
    ['slack', { webhook_url: 'https://hooks.slack.com.example/a' }, /^400.*webhook_url/],
  ];
  for (const [channel_type, config, expected, allowed_users] of cases) {
    const body = { channel_type, config, allowed_users };
    const error = errorOf(await hub.send(routes.create, { token, params, body }));
    expect(error).toMatch(expected);
    expect(error).not.toContain(bot.token);
  }
});

it('seals and masks secrets, and keeps those that come back masked', async () => {
  const { api, bot, secret, channel: params, listed } = await link(hub, 'telegram');
  const config = (await listed())?.config;
  const bot_token = `1234...${bot.token.slice(-4)}`;
  expect(config).toEqual({ bot_token, chat_id: '7', webhook_secret: '***' });
  await api.channels.update({ params, body: { config: { ...config, chat_id: '8, 9' } } });
  await api.channels.test({ params });
  expect(bot.posted.map(({ chat_id }) => chat_id)).toEqual(['8', '9']);
  expect(await listed()).toMatchObject({ message_count: 1, config: { webhook_secret: '***' } });
  const rows = await hub.whileStopped((db) => db.selectFrom('channels').selectAll().execute());
  expect(JSON.stringify(rows)).not.toMatch(new RegExp(`${bot.token}|${secret}`));
});

it("keeps a workspace from another's channel", async () => {
  const [owner, other] = [await link(hub, 'slack'), await hub.join('other')];
  const params = { ...owner.channel, id: other.id };
  for (const route of [routes.send, routes.test, routes.update, routes.remove]) {
    const request = { token: other.token, params, body: { text: 'hi', enabled: false } };
    expect((await hub.send(route, request)).status).toBe(404);
  }
  expect(owner.bot.posted).toEqual([]);
  await owner.api.channels.remove({ params: owner.channel });
  expect(await owner.listed()).toBeUndefined();
});

it('sends plain text, in pieces, by bot or by incoming webhook', async () => {
  const telegram = await link(hub, 'telegram');
  const long = `*${'😀'.repeat(2100)}`;
  await telegram.api.channels.send({ params: telegram.channel, body: { text: long } });
  expect(telegram.bot.texts).toEqual([long.slice(0, 4095), long.slice(4095)]);
  expect(telegram.bot.posted[0]).not.toHaveProperty('parse_mode');

  const bot = hub.chatServices.addBot();
  const hook = { bot_token: '', webhook_url: `https://hooks.slack.com${bot.hookPath}` };
  for (const config of [{}, hook]) {
    const { api, channel } = await link(hub, 'slack', { bot, config });
    await api.channels.send({ params: channel, body: { text: '<!channel> & @here' } });
  }
  const plain = { text: '&lt;!channel&gt; &amp; @here', mrkdwn: false, link_names: false };
  expect(bot.posted).toMatchObject([{ ...plain, channel: 'C7' }, plain]);
});

it('says why a send failed, without the token', async () => {
  const echo: Override = (response, path) => answer(404, { description: path })(response, path);
  const cases: ['slack' | 'telegram', (Override | undefined)[], RegExp][] = [
    ['slack', [answer(200, { ok: false, error: 'not_in_channel' })], /^502.*not_in_channel/],
    ['slack', [answer(429, '', { 'retry-after': 9 })], /^429.*"retry_after":9/],
    ['telegram', [answer(429, { parameters: { retry_after: 4 } })], /^429.*"retry_after":4/],
    ['telegram', [(response) => response.destroy()], /^502.*could not be reached/],
    ['telegram', [echo], /^502.*sendMessage/],
    ['telegram', [undefined, answer(403, { description: 'blocked' })], /^502.*1 of 2.*blocked/],
  ];
  for (const [type, next, expected] of cases) {
    const { bot, token, channel: params, listed } = await link(hub, type);
    bot.next.push(...next);
    const body = { text: 'a'.repeat(5000) };
    const error = errorOf(await hub.send(routes.send, { token, params, body }));
    expect(error).toMatch(expected);
    expect(error).not.toContain(bot.token.slice(7));
    expect((await listed())?.message_count).toBe(0);
  }
});

it('polls a bot across a restart, and confirms only what it stored', async () => {
  const agent = await link(hub, 'telegram', polled);
  const { bot } = agent;
  const claimer = await link(hub, 'telegram', polled);
  const first = update('one');
  bot.hear(first);
  await expect.poll(() => bot.updates, patiently).toEqual([]);
  expect(textsOf(await inbox(agent))).toEqual(['one']);
  // As if the confirmation had never arrived.
  await hub.whileStopped(() => Promise.resolve(bot.updates.push(first, update('two'))));
  await expect.poll(() => bot.updates, patiently).toEqual([]);
  expect(textsOf(await inbox(agent))).toEqual(['one', 'two']);
  expect(await inbox(claimer)).toEqual([]);

  await agent.api.channels.update({ params: agent.channel, body: { enabled: false } });
  await expect.poll(() => bot.held, patiently).toBeUndefined();
});

it('discovers chats before and during polling, and shows why polling fails', async () => {
  const bot = hub.chatServices.addBot();
  const discover = (bot_token: string): Promise<RawAnswer> =>
    hub.send(routes.discover, {
      token: hub.adminToken,
      body: { channel_type: 'telegram', bot_token, workspace_id: 'any' },
    });
  expect(errorOf(await discover(`${bot.token}x`))).toMatch(/^400.*Unauthorized/);
  bot.hear(update('early'));
  const team = { chat_id: '7', name: 'Team', type: 'group' };
  expect((await discover(bot.token)).body).toMatchObject({
    bot_username: 'team_bot',
    chats: [team],
  });

  bot.hasWebhook = true;
  const agent = await link(hub, 'telegram', { ...polled, bot });
  await expect.poll(async () => (await agent.listed())?.last_error, patiently).toMatch(/webhook/);
  await discover(bot.token);
  bot.hear(update('elsewhere', { chat: { id: 8, type: 'private' } }));
  await expect.poll(() => bot.updates, patiently).toEqual([]);
  expect((await discover(bot.token)).body).toMatchObject({ chats: [team, { chat_id: '8' }] });
  expect(textsOf(await inbox(agent))).toEqual(['early']);
  expect(await agent.listed()).not.toHaveProperty('last_error');
  expect(bot.conflicts).toBe(0);
});

it('leaves a bot to the hub that holds it, until the lease runs out', async () => {
  const [held, free] = [await link(hub, 'telegram', polled), await link(hub, 'telegram', polled)];
  const leaseUntil = (held_until: string): Promise<unknown> =>
    hub.whileStopped((db) => {
      held.bot.hear(update(held_until));
      return db
        .updateTable('channel_bots')
        .set({ holder: randomUUID(), held_until })
        .where('fingerprint', '=', fingerprintOf(held.bot.token))
        .execute();
    });
  await expect.poll(() => held.bot.held, patiently).toBeDefined();
  await leaseUntil('2999-01-01');
  free.bot.hear(update('polled'));
  await expect.poll(() => free.bot.updates, patiently).toEqual([]);
  expect(await inbox(held)).toEqual([]);
  await leaseUntil('2000-01-01');
  await expect.poll(() => inbox(held), patiently).toHaveLength(2);
});
