import { expect, test } from 'vitest';
import * as z from 'zod';
import { platformContract } from '../platform-contract.js';
import { listRoutes } from '../route/list-routes.js';
import { checkRecording } from './check-recording.js';
import { findingsOf, ID, recorded, W } from './test-support/exchanges.js';

const JSON_TYPE = 'application/json';
const updated = { status: 'updated' };
const logged = { status: 'logged' };
const created = { id: ID, status: 'online' };
const imported = { org: 'Port', workspaces: [], count: 0 };

const event = (name: unknown) =>
  `: ping\n\ndata: ${JSON.stringify({ type: 'WORKSPACE_PAUSED', timestamp: 1, data: { name } })}\n\ndata: {"ty`;

function upload(disposition: string) {
  const form = `--x\r\nContent-Disposition: form-data; ${disposition}\r\n\r\nhi\r\n--x--\r\n`;
  const exchange = recorded(`POST ${W}/chat/uploads`, form, 200, { files: [] });
  exchange.request.headers = { 'content-type': 'multipart/form-data; boundary=x' };
  return exchange;
}

test.each([
  [
    'a bad request that was refused',
    recorded('POST /workspaces', { name: 1 }, 400, { error: 'no' }),
  ],
  ['an empty 403', recorded('GET /health', null, 403, null)],
  ['an empty 404', recorded(`GET ${W}/state`, null, 404, null)],
  ['a plain 404', recorded('GET /nowhere', null, 404, 'not found', 'text/plain')],
  ['a preflight', recorded('OPTIONS /workspaces', null, 204, null)],
  ['a redirect', recorded('GET /workspaces/', null, 301, 'Moved', 'text/html')],
  ['a refused upgrade', recorded('GET /ws', null, 403, 'Forbidden', 'text/plain')],
  ["an agent's own refusal", recorded(`GET ${W}/transcript`, null, 401, { detail: 'no' })],
  ["an agent's own status", recorded(`POST ${W}/a2a`, {}, 201, { status: 'done' })],
  ['events that break off', recorded(`GET ${W}/events/stream`, null, 200, event('Scout'))],
  ['an archive', recorded(`GET ${W}/plugins/a/download`, null, 200, '...', 'application/gzip')],
  ['a form', upload('name="files"; filename="a.txt"')],
  ['JSON recorded as text', recorded('POST /workspaces', '{"name":"Scout"}', 201, created)],
  ["a vendor's form", recorded('POST /webhooks/slack', 'text=hi', 200, { status: 'accepted' })],
])('%s fits', async (_, exchange) => {
  expect(await findingsOf(exchange)).toEqual([]);
});

test.each([
  ['request.body.tier', recorded(`PATCH ${W}`, { tier: 'top' }, 200, updated)],
  ['request.query.limit', recorded(`GET ${W}/activity?limit=many`, null, 200, [])],
  ['request.query.scope', recorded(`GET ${W}/memories?scope=ALL`, null, 200, [])],
  [
    'request.query.confirm',
    recorded(`DELETE ${W}?confirm=1`, null, 200, { status: 'removed', cascade_deleted: 0 }),
  ],
  [
    'request.body.target_id',
    recorded(`POST ${W}/activity`, { activity_type: 'error', target_id: 'x' }, 200, logged),
  ],
  [
    'request.body.workspace_access',
    recorded('POST /workspaces', { name: 'A', workspace_access: '' }, 201, created),
  ],
  [
    'request.body.template.workspaces',
    recorded('POST /org/import', { template: { name: 'Port', workspaces: null } }, 201, imported),
  ],
  ['response.body', recorded(`POST ${W}/a2a`, {}, 204, null)],
])('what Molecule lets through in %s gets a note', async (field, exchange) => {
  expect(await findingsOf(exchange)).toEqual([`note ${field}`]);
});

test.each([
  ['request.path', recorded('GET /nowhere', null, 200, {})],
  ['request.params.id', recorded('GET /workspaces/me/approvals', null, 200, [])],
  ['request.query.source', recorded(`GET ${W}/activity?source=moon`, null, 200, [])],
  ['request.body', recorded('POST /workspaces', '{oops', 201, created)],
  ['request.body.name', recorded('POST /workspaces', { name: null }, 201, created)],
  ['request.body.name', recorded('POST /workspaces', { name: '' }, 201, created)],
  ['request.body.tier', recorded('POST /workspaces', { name: 'A', tier: '' }, 201, created)],
  ['request.body.files.0', upload('name="files"')],
  ['response.status', recorded('POST /workspaces', { name: 'A' }, 200, created)],
  ['response.body', recorded('GET /workspaces', null, 200, null)],
  ['response.body', recorded('GET /workspaces', null, 401, null)],
  ['response.body', recorded(`GET ${W}`, null, 404, 'gone', JSON_TYPE)],
  ['response.body', recorded('GET /metrics', null, 200, { up: 1 })],
  ['response.body.id', recorded('POST /workspaces', { name: 'A' }, 201, { status: 'online' })],
  ['response.body.0.data.name', recorded(`GET ${W}/events/stream`, null, 200, event(4))],
  [
    'response.headers.content-type',
    recorded(`GET ${W}/plugins/a/download`, null, 200, '...', 'text/html'),
  ],
])('a fault in %s is a misfit (%#)', async (field, exchange) => {
  expect(await findingsOf(exchange)).toContain(`misfit ${field}`);
});

test('an unreadable line is reported under its number, and the rest are still checked', async () => {
  const good = JSON.stringify(recorded('GET /health', null, 200, { status: 'ok' }));
  const nested = `${'{"sub_workspaces":['.repeat(20_000)}${']}'.repeat(20_000)}`;
  const deep = JSON.stringify(recorded('POST /bundles/import', nested, 201, {}));
  const lines = [`\uFEFF${good}`, ' ', '{"request":', '[]', deep, good];
  const report = await checkRecording(platformContract, lines.join('\r\n'));
  expect(report).toMatchObject({ fitting: 2, misfitting: 0, unreadable: 3 });
  expect(report.findings.map(({ line }) => line)).toEqual([3, 4, 5]);
});

test('every field that a route says Molecule lets through is one of its own', () => {
  for (const { route } of listRoutes(platformContract)) {
    const parts = { params: route.pathParams, query: route.query, body: route.body };
    const fields = Object.entries(parts).flatMap(([part, schema]) =>
      schema instanceof z.ZodObject
        ? Object.keys(schema.shape).map((key) => `${part}.${key}`)
        : part,
    );
    const { ignoredWhenInvalid = [], onlyTypeChecked = [] } = route.metadata;
    expect(fields).toEqual(expect.arrayContaining([...ignoredWhenInvalid, ...onlyTypeChecked]));
  }
});
