import { randomUUID } from 'node:crypto';
import { deriveLedgerKey, verifyChain } from '@ligand/audit-chain';
import { platformContract } from '@ligand/contracts';
import type { TestWorkspace } from '@ligand/testing';
import { sql } from 'kysely';
import { expect, it, onTestFinished } from 'vitest';
import { useHub } from '../../test-support/test-hub.js';

const hub = await useHub({ auditSecret: 'example-secret' });

const event = (more: object = {}) =>
  ({ id: randomUUID(), session_id: 's1', operation: 'llm_call', ...more }) as const;
const append = ({ api, params }: TestWorkspace, ...events: ReturnType<typeof event>[]) =>
  api.audit.append({ params, body: { agent_id: 'a1', events } });
const read = ({ params }: TestWorkspace, query: object = {}) =>
  hub.admin.audit.list({ params, query });

async function withChain(): Promise<TestWorkspace> {
  const agent = await hub.join('writer');
  // The clock runs backwards.
  const events = [4, 3, 2, 1].map((day) =>
    event({ timestamp: `2026-01-0${day}T00:00:00Z`, session_id: `s${day % 2}` }),
  );
  await append(agent, ...events);
  return agent;
}

it('keeps one chain under concurrent writers who repeat themselves', async () => {
  const agent = await hub.join('writer');
  const events = Array.from({ length: 12 }, () => event({ model_used: 'é<&>' }));
  await Promise.all([...events, ...events].map((one) => append(agent, one, one)));
  const page = await read(agent, { agent_id: 'a1' });
  expect(page).toMatchObject({ total: 12, chain_valid: true });
  const key = await deriveLedgerKey('example-secret');
  const verdict = await verifyChain(key, [{ events: page.events ?? [], head: page.head }]);
  expect(verdict).toMatchObject({ isValid: true, length: 12 });
});

it('orders by sequence, and is valid under any filter and page', async () => {
  const agent = await withChain();
  const days = async (query: object): Promise<string> => {
    const { events, chain_valid } = await read(agent, query);
    expect(chain_valid).toBe(true);
    return (events ?? []).map(({ timestamp }) => timestamp[9]).join('');
  };
  expect(await days({ from: '0000-01-01T00:00:00+23:59' })).toBe('4321');
  expect(await days({ session_id: 's1' })).toBe('31');
  expect(await days({ offset: 1, limit: 2 })).toBe('32');
  expect(await days({ from: '2026-01-02T00:00:00Z', to: '2026-01-04T00:00:00Z' })).toBe('32');
  expect(await days({ offset: Number.MAX_SAFE_INTEGER })).toBe('');
  expect(await read(agent, { agent_id: 'a2' })).toMatchObject({ events: null, total: 0 });
});

it('notices an edit, a gap and a cut tail, and no append hides them', async () => {
  const agents = await Promise.all([withChain(), withChain(), withChain(), withChain()]);
  const [edited, gapped, cut, covered] = agents;
  await hub.whileStopped(async (db) => {
    const nth = ({ id }: TestWorkspace, seq: number) => sql`workspace_id = ${id} and seq = ${seq}`;
    await sql`update audit_events set risk_flag = true where ${nth(edited, 2)}`.execute(db);
    await sql`delete from audit_events
      where ${nth(gapped, 2)} or ${nth(cut, 4)} or ${nth(covered, 4)}`.execute(db);
    await sql`update audit_heads
      set length = 3, last_hmac = (select hmac from audit_events where ${nth(covered, 3)})
      where workspace_id = ${covered.id}`.execute(db);
  });
  for (const agent of agents) expect((await read(agent, { offset: 1 })).chain_valid).toBe(false);
  await append(cut, event());
  expect((await read(cut)).chain_valid).toBe(false);
  await expect(append(covered, event())).rejects.toThrow('has been altered');
});

it('refuses a whole batch for one bad event', async () => {
  const agent = await hub.join('writer');
  const first = event();
  await append(agent, first);
  for (const [bad, status] of [
    [{ ...first, risk_flag: true }, 409],
    [event({ input_hash: 'the content itself' }), 400],
    [event({ timestamp: '0000-01-01T00:00:00Z' }), 400],
  ] as const) {
    const body = { agent_id: 'a1', events: [event(), bad] };
    expect((await hub.send(platformContract.audit.append, { ...agent, body })).status).toBe(status);
  }
  await hub.admin.workspaces.remove({ params: agent.params });
  expect(await read(agent)).toMatchObject({ total: 1, chain_valid: true });
});

it('refuses to append without the secret, and gives no verdict', async () => {
  const agent = await withChain();
  await hub.restart({ auditSecret: undefined });
  onTestFinished(() => hub.restart());
  await expect(append(agent, event())).rejects.toThrow('no AUDIT_LEDGER_SALT');
  expect(await read(agent)).toMatchObject({ total: 4, chain_valid: null });
});
