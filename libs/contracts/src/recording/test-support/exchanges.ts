import { platformContract } from '../../platform-contract.js';
import { checkRecording } from '../check-recording.js';

export const ID = '3f0c1a52-6b1d-4c7e-9a20-5d8e7f614b09';
export const W = `/workspaces/${ID}`;
export const AT = '2026-05-01T08:00:00.123456789Z';

/** An exchange, from a request line such as `GET /health`. */
export function recorded(
  line: string,
  sent: unknown,
  status: number,
  body: unknown,
  type?: string,
) {
  const [method, path] = line.split(' ');
  return {
    request: { method, path, headers: {}, body: sent },
    response: { status, headers: type ? { 'Content-Type': type } : {}, body },
  };
}

/** Each finding about an exchange, as its kind and field. */
export async function findingsOf(exchange: object): Promise<string[]> {
  const { findings } = await checkRecording(platformContract, JSON.stringify(exchange));
  return findings.map(({ kind, field }) => `${kind} ${field}`);
}

const leaf = { name: 'Clerk', tier: 2, external: true, canvas: { x: 1.5 }, plugins: ['ledger'] };

/** Exchanges that fit, and that hold no opaque value: every field of them has one type. */
export const typedExchanges = [
  recorded(
    'POST /workspaces',
    { name: 'Scout', tier: 1, delivery_mode: 'poll', secrets: { KEY: 'v' } },
    201,
    { id: ID, status: 'online', external: true },
  ),
  recorded(
    `POST ${W}/activity`,
    { activity_type: 'agent_log', target_id: ID, duration_ms: 12 },
    200,
    { status: 'logged' },
  ),
  recorded(`POST ${W}/schedules`, { cron_expr: '0 6 * * *', prompt: 'Tides', enabled: true }, 201, {
    id: ID,
    status: 'created',
    next_run_at: AT,
  }),
  recorded(`POST ${W}/a2a`, { params: { message: { parts: [{ text: 'Hello' }] } } }, 202, {
    queued: true,
    queue_id: ID,
    queue_depth: 1,
    message: 'busy',
  }),
  recorded('POST /webhooks/github', { action: 'opened' }, 200, {
    status: 'triggered',
    event: 'issues',
    action: 'opened',
    schedules_affected: 2,
  }),
  recorded(
    'POST /org/import',
    { template: { name: 'Port', workspaces: [{ name: 'Master', children: [leaf] }] } },
    207,
    { org: 'Port', workspaces: [{ id: ID, name: 'Master', tier: 2 }], count: 1, error: 'stopped' },
  ),
  recorded('POST /bundles/import', { name: 'Top', sub_workspaces: [{ tier: 3 }] }, 201, {
    workspace_id: ID,
    name: 'Top',
    status: 'provisioning',
    children: [{ workspace_id: ID, name: '', status: 'failed', error: 'no image' }],
  }),
  recorded(`DELETE ${W}`, null, 409, {
    status: 'confirmation_required',
    message: 'It has children.',
    children: [{ id: ID, name: 'Clerk' }],
    children_count: 1,
  }),
  recorded(`GET ${W}/budget`, null, 429, { error: 'slow down', retry_after: 3 }),
  recorded('GET /ws', null, 101, [
    { event: 'WORKSPACE_PAUSED', workspace_id: ID, timestamp: AT, payload: { name: 'Scout' } },
  ]),
];
