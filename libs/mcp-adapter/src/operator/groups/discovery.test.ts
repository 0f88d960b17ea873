import { randomUUID } from 'node:crypto';
import { sampleValue } from '@ligand/client/internal';
import { platformContract } from '@ligand/contracts';
import { expect, test } from 'vitest';
import { ID, operateStandIn } from '../../test-support/stand-in.js';

test('discovery works for an admin on Molecule, which refuses its own routes to one', async () => {
  const [sample] = sampleValue(platformContract.workspaces.list.responses[200], 'full');
  const [lead, child] = [randomUUID(), randomUUID()];
  const team = [
    ['lead', lead, null],
    ['self', ID, lead],
    ['child', child, ID],
    ['grandchild', randomUUID(), child],
    ['sibling', randomUUID(), lead],
    ['stranger', randomUUID(), null],
  ].map(([name, id, parent_id]) => ({ ...sample, name, id, parent_id }));
  const { call } = await operateStandIn((line) => {
    if (line === 'GET /workspaces') return { status: 200, body: team };
    return line.endsWith('/peers')
      ? { status: 401, body: { error: 'invalid workspace auth token' } }
      : { status: 400, body: { error: 'X-Workspace-ID header is required' } };
  });
  const ask = async (tool, workspace_id) => JSON.parse((await call(tool, { workspace_id })).text);

  const peers = await ask('list_peers', ID.toUpperCase());
  expect(peers.map(({ name }) => name)).toEqual(['sibling', 'child', 'lead']);
  expect(await ask('list_peers', lead)).toHaveLength(3);
  expect(await ask('discover_workspace', ID)).toMatchObject({ id: ID, name: 'self' });
  expect(await ask('discover_workspace', randomUUID())).toMatchObject({ code: 'not_found' });
});
