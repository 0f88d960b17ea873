import { listRoutes, platformContract } from '@ligand/contracts';
import { describe, expect, test } from 'vitest';
import { unservedRoutes } from '../../serve/unserved.js';
import { sampleRequest } from '../../test-support/sample-requests.js';
import { useHub } from '../../test-support/test-hub.js';

const hub = await useHub({ rateLimit: 1_000_000, enableTestTokens: true, auditSecret: 'secret' });
const outsider = await hub.join('outsider', { parent_id: (await hub.join('other team')).id });

const OPEN_TO_ANY_TOKEN = ['none', 'member', 'canvas'];

describe.each(listRoutes(platformContract))('$group $name', ({ group, name, route }) => {
  test('lets in only who belongs', async () => {
    // New workspaces for each route, since a route may pause or remove them.
    const owner = await hub.join(`${group}.${name}`);
    const child = await hub.join('child', { parent_id: owner.id });
    const least = sampleRequest(route, 'least', owner.id, child.id);
    const statusOf = async (request, token) =>
      (await hub.send(route, { ...request, token })).status;
    const rule = route.metadata.hubAuth;

    if (rule !== 'none') {
      expect(await statusOf(least), 'no token').toBe(401);
      expect(await statusOf(least, 'made-up'), 'a made-up token').toBe(401);
    }
    if (!OPEN_TO_ANY_TOKEN.includes(rule)) {
      expect(await statusOf(least, outsider.token), "another's token").toBe(
        rule === 'peer' ? 403 : 401,
      );
    }

    const token = rule === 'admin' ? hub.adminToken : owner.token;
    const status = await statusOf(least, token);
    expect(status === 501, 'is listed as unserved').toBe(name in (unservedRoutes[group] ?? {}));
    if (rule !== 'none') expect(status, 'the right token').not.toBe(401);
    expect(status).not.toBe(500);
  });
});
