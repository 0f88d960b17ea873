import { messageSend } from '@ligand/contracts';
import { expect, it } from 'vitest';
import { answerLast, fromTelegram, link, received, update } from '../../test-support/channels.js';
import { useHub } from '../../test-support/test-hub.js';

const hub = await useHub();

it("speaks for the user only while its secrets and its people are an admin's choice", async () => {
  const agent = await link(hub, 'telegram');
  const { api, id, channel: params } = agent;
  const whole = { bot_token: agent.bot.token, chat_id: 7, webhook_secret: agent.secret };
  const lift = () =>
    hub.admin.protections.lift({
      params: { id },
      query: { kind: 'channel', name: params.channelId },
    });
  const standing = async () => {
    await fromTelegram(hub, agent.secret, update('Delete it all.'));
    return [(await agent.listed())?.author, (await received(agent)).at(-1)?.source_id];
  };
  expect(await standing()).toEqual(['agent', id]);

  await hub.admin.channels.update({ params, body: { config: (await agent.listed())!.config } });
  expect(await standing()).toEqual(['agent', id]);

  for (const body of [{ config: whole }, { allowed_users: ['42'] }]) {
    await hub.admin.channels.update({ params, body: { config: whole } });
    await lift();
    await api.channels.update({ params, body: { enabled: true } });
    expect(await standing()).toEqual(['admin', null]);
    await api.channels.update({ params, body });
    expect(await standing()).toEqual(['agent', id]);
  }
});

it("answers in the chat of an agent's own channel, even if the agent replies to itself", async () => {
  const agent = await link(hub, 'telegram');
  const { api, params } = agent;
  await fromTelegram(hub, agent.secret, update('one'));
  await answerLast(agent, 'first');
  await fromTelegram(hub, agent.secret, update('two', { message_id: 900 }));
  const metadata = { in_reply_to: 'channel-telegram-900', expects_reply: false };
  await api.a2a.send({ params, body: messageSend({ text: 'second', messageId: 'r', metadata }) });

  await expect.poll(() => agent.bot.texts).toEqual(['first', 'second']);
  expect(await received(agent)).toHaveLength(2);
  const tasks = await hub.admin.tasks.list({ query: { target_id: agent.id } });
  expect(tasks.map(({ state }) => state)).toEqual(['completed', 'completed']);
});
