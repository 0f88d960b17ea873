import { listRoutes, platformContract } from '@ligand/contracts';
import { expect, test } from 'vitest';
import { unservedRoutes } from '../../serve/unserved.js';
import { sampleRequest, spoiled } from '../../test-support/sample-requests.js';
import { useHub } from '../../test-support/test-hub.js';

const hub = await useHub({ rateLimit: 1_000_000, enableTestTokens: true, auditSecret: 'secret' });

const served = listRoutes(platformContract).filter(
  ({ group, name }) => !(name in (unservedRoutes[group] ?? {})),
);

test.each(served)('$group $name never answers 500', async ({ group, name, route }) => {
  // New workspaces for each route, since a route may pause or remove them.
  const owner = await hub.join(`${group}.${name}`);
  const child = await hub.join('child', { parent_id: owner.id });
  const [least, full] = ['least', 'full'].map((fullness) =>
    sampleRequest(route, fullness, owner.id, child.id),
  );
  const token = route.metadata.hubAuth === 'admin' ? hub.adminToken : owner.token;
  for (const request of [least, full, ...spoiled(least, full)]) {
    const { status } = await hub.send(route, { ...request, token });
    expect(status, JSON.stringify(request).slice(0, 400)).not.toBe(500);
  }
});
