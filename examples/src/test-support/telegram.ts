import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';

/** Stands in for Telegram, with a bot that has been written to in one chat. */
export async function startTelegram(chatId: number) {
  const updates = [{ update_id: 1, message: { chat: { id: chatId, type: 'private' } } }];
  const server = createServer(({ url = '' }, response) => {
    const isPoll = url.endsWith('/getUpdates');
    // Telegram holds a poll while it has nothing new.
    if (isPoll && updates.length === 0) return;
    response.setHeader('content-type', 'application/json');
    response.end(JSON.stringify({ ok: true, result: isPoll ? updates.splice(0) : {} }));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    close: () => void server.close().closeAllConnections(),
  };
}
