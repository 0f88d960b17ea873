// #region client
import { platformContract } from '@ligand/contracts';
import { initClient, initContract } from '@ts-rest/core';
// #endregion

export async function peerNames(baseUrl: string, token: string, id: string): Promise<string[]> {
  // #region client
  const router = initContract().router(platformContract);
  const client = initClient(router, {
    baseUrl,
    baseHeaders: { authorization: `Bearer ${token}` },
    validateResponse: true,
  });
  const answer = await client.discovery.peers({ params: { id }, query: {} });
  const names = answer.status === 200 ? answer.body.map((peer) => peer.name) : [];
  // #endregion
  return names;
}
