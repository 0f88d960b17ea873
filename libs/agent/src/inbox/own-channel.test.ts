import { once } from 'node:events';
import { createServer } from 'node:http';
import { json } from 'node:stream/consumers';
import { startHub } from '@ligand/testing';
import { afterAll, expect, it } from 'vitest';
import { useHub } from '../test-support/hub.js';

const posted: unknown[] = [];
const telegram = createServer(async (request, response) => {
  const body = await json(request);
  if (request.url?.endsWith('/sendMessage')) posted.push(body);
  response.end(JSON.stringify({ ok: true, result: { message_id: 100 + posted.length } }));
});
await once(telegram.listen(0, '127.0.0.1'), 'listening');
afterAll(() => void telegram.close().closeAllConnections());
const env = { LIGAND_TELEGRAM_API_URL: `http://127.0.0.1:${telegram.address().port}` };
const hub = await startHub({ env });
const { join } = useHub(hub);

it('a channel that the agent set up is not its user, and each chat gets its own answer', async () => {
  const { agent, api, params, id } = await join();
  const config = { bot_token: `123456:${'a'.repeat(36)}`, chat_id: '7,8', webhook_secret: 'mine' };
  await api.channels.create({ params, body: { channel_type: 'telegram', config } });
  await agent.start();
  // Telegram numbers the messages of each chat, so these two have one id.
  for (const chat of [7, 8]) {
    const message = { message_id: 1, chat: { id: chat }, from: { id: 42 }, text: `in ${chat}` };
    await fetch(`${hub.url}/webhooks/telegram`, {
      method: 'POST',
      headers: { 'x-telegram-bot-api-secret-token': 'mine' },
      body: JSON.stringify({ update_id: chat, message }),
    });
  }
  await expect.poll(agent.texts).toEqual(['in 7', 'in 8']);

  const [, second] = await agent.inbox.peek();
  expect(second).toMatchObject({ kind: 'peer_agent', peer_id: id, chat: { chat_id: '8' } });
  await agent.reply(second, 'for 8');
  await expect.poll(() => posted).toMatchObject([{ chat_id: '8', text: 'for 8' }]);
  expect(await agent.texts()).toEqual(['in 7']);
});
