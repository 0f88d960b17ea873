import type { PlatformApi } from '@ligand/contracts';

export async function writeSkill(
  client: PlatformApi,
  id: string,
  content: string,
): Promise<unknown> {
  // #region files
  await client.files.write({ params: { id, path: 'skills/review/SKILL.md' }, body: { content } });
  const entries = await client.files.list({ params: { id }, query: { path: 'skills', depth: 2 } });
  // #endregion
  return entries;
}

export async function moveCursor(client: PlatformApi, workspaceId: string): Promise<unknown> {
  // #region key-values
  const params = { id: workspaceId };
  const { version } = await client.keyValues.set({ params, body: { key: 'cursor', value: 1 } });
  await client.keyValues.set({
    params,
    body: { key: 'cursor', value: 2, if_match_version: version },
  });
  const { value } = await client.keyValues.get({ params: { ...params, key: 'cursor' } });
  // #endregion
  return value;
}

export async function scheduleStandUp(client: PlatformApi, id: string): Promise<unknown> {
  // #region schedule
  const { id: scheduleId } = await client.schedules.create({
    params: { id },
    body: {
      name: 'stand-up',
      cron_expr: '0 9 * * MON-FRI',
      timezone: 'Europe/Paris',
      prompt: 'Sum up yesterday.',
    },
  });
  await client.schedules.run({ params: { id, scheduleId } });
  const runs = await client.schedules.history({ params: { id, scheduleId } });
  // #endregion
  return runs;
}

export async function linkTelegram(
  admin: PlatformApi,
  id: string,
  bot_token: string,
): Promise<void> {
  // #region telegram
  const { chats } = await admin.channels.discover({
    body: { channel_type: 'telegram', bot_token, workspace_id: id },
  });
  await admin.channels.create({
    params: { id },
    body: { channel_type: 'telegram', config: { bot_token, chat_id: chats?.[0]?.chat_id } },
  });
  // #endregion
}
