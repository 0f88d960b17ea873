import { randomUUID } from 'node:crypto';
import { deriveLedgerKey } from '@ligand/audit-chain';
import { startHub } from '@ligand/hub';
import { accessHub, temporaryStore } from '@ligand/testing';
import pg from 'pg';
import { expect, it, onTestFinished } from 'vitest';
import { runInProcess } from '../../test-support/run-in-process.js';

async function database() {
  const store = await temporaryStore();
  const url = store.url ?? '';
  const client = new pg.Client(url);
  await client.connect();
  onTestFinished(() => client.end().then(() => store.dispose()));
  const verify = async (db = url): Promise<string> => {
    const args = ['audit', 'verify', '--agent-id', 'a1', '--db', db];
    const { code, stdout, stderr } = await runInProcess(args, { AUDIT_LEDGER_SALT: 'secret' });
    return `${code} ${stdout}${stderr}`;
  };
  return { url, dataDir: store.dataDir, client, verify };
}

it("checks the hub's table, and sees its tail cut off", async () => {
  const { url, dataDir, client, verify } = await database();
  const hub = await startHub({ port: 0, dataDir, databaseUrl: url, auditSecret: 'secret' });
  const event = () => ({ id: randomUUID(), session_id: 's', operation: 'llm_call' }) as const;
  for (const length of [2, 3]) {
    const { api, params } = await accessHub(hub).join('writer');
    const events = Array.from({ length }, event);
    await api.audit.append({ params, body: { agent_id: 'a1', events } });
  }
  await hub.close();
  expect((await verify()).match(/^0|CHAIN VALID/g)).toHaveLength(3);
  await client.query('delete from audit_events where seq = 3');
  expect(await verify()).toMatch(/^1 .*3 events were written, and 2 are there/s);
});

it("checks Molecule's table, where events of one time are in no order", async () => {
  const { client, verify } = await database();
  await client.query(`create table audit_events (
    id varchar, "timestamp" timestamp, agent_id varchar, session_id varchar, operation varchar,
    input_hash varchar, output_hash varchar, model_used varchar, human_oversight_flag boolean,
    risk_flag boolean, prev_hmac varchar, hmac varchar)`);
  const key = await deriveLedgerKey('secret');
  const common = {
    ...{ timestamp: '2026-04-17T12:00:00.5Z', agent_id: 'a1', session_id: 's' },
    ...{ operation: 'llm_call', input_hash: null, output_hash: null, model_used: 'é<' },
    ...{ human_oversight_flag: false, risk_flag: false },
  };
  const rows: { hmac: string }[] = [];
  for (let id = 1100; id > 0; id--) {
    const event = { ...common, id: `e${id}`, prev_hmac: rows.at(-1)?.hmac ?? null };
    rows.push({ ...event, hmac: await key.sign(event) });
  }
  await client.query(
    'insert into audit_events select * from json_populate_recordset(null::audit_events, $1)',
    [JSON.stringify(rows)],
  );
  expect(await verify()).toMatch(/^0 CHAIN VALID \(1100 events\)/);
  await client.query(`delete from audit_events where id = 'e2'`);
  expect(await verify()).toMatch(/^1 CHAIN BROKEN at event e1: its prev_hmac/);
});

it('exits 3 for a mistyped database or one without a ledger, and creates nothing', async () => {
  const { url, client, verify } = await database();
  expect(await verify(`${url}_typo`)).toMatch(/^3 .*does not exist/);
  expect(await verify()).toMatch(/^3 .*"audit_events" does not exist/);
  expect((await client.query(`select from pg_tables where schemaname = 'public'`)).rowCount).toBe(
    0,
  );
});
