// #region connect
import { createClient } from '@ligand/client';
// #endregion
// #region stream
import { isEvent } from '@ligand/contracts';
// #endregion

type Client = ReturnType<typeof createClient>;

export async function findEditors(
  baseUrl: string,
  token: string,
  workspaceId: string,
): Promise<unknown> {
  // #region connect
  const client = createClient({ baseUrl, token, workspaceId });
  const peers = await client.discovery.peers({
    params: { id: workspaceId },
    query: { q: 'editor' },
  });
  // #endregion
  return peers;
}

export async function upload(client: Client, id: string, text: string): Promise<string> {
  // #region upload
  const { files } = await client.chatFiles.upload({
    params: { id },
    body: { files: [new File([text], 'notes.md')] },
  });
  const path = files[0]?.uri ?? '';
  const file = await client.chatFiles.download({
    params: { id },
    query: { path },
    maxBytes: 1_000_000,
  });
  const bytes = await file.bytes();
  // #endregion
  return new TextDecoder().decode(bytes);
}

export async function printActivity(client: Client, id: string): Promise<void> {
  // #region pages
  for await (const row of client.activity.list.all({ params: { id } })) console.log(row.summary);
  // #endregion
}

export async function watch(
  client: Client,
  signal: AbortSignal,
  reload: () => void,
): Promise<void> {
  // #region stream
  for await (const event of client.streams.team({ signal, onGap: reload })) {
    if (isEvent(event, 'AGENT_MESSAGE')) console.log(event.payload.message);
  }
  // #endregion
}
