import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmod, mkdtemp, rm, writeFile } from 'node:fs/promises';
import { createServer, type AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { LigandError } from '@ligand/contracts';
import { connectDatabase } from '@ligand/server-kit';
import { accessHub } from '@ligand/testing';
import { sql } from 'kysely';
import { afterAll, expect, it, onTestFinished } from 'vitest';
import { startHub } from '../../serve/start-hub.js';
import { useOwnPostgres } from '../../test-support/own-postgres.js';

const server = await useOwnPostgres();
const dataDir = await mkdtemp(join(tmpdir(), 'ligand-checks-'));
afterAll(() => rm(dataDir, { recursive: true }));

const urlWith = (parts: Partial<URL>) => Object.assign(new URL(server.url), parts).href;

async function run(statements: string[], url = server.url) {
  const database = await connectDatabase({ name: 'test', url, dataDir });
  let rows: Record<string, string>[] = [];
  for (const text of statements) {
    ({ rows } = await sql.raw<Record<string, string>>(text).execute(database.db));
  }
  await database.close();
  return rows;
}

async function expectToServe(databaseUrl: string) {
  const running = await startHub({ port: 0, dataDir, databaseUrl });
  try {
    const { api, params } = await accessHub(running).join(crypto.randomUUID());
    await Promise.all(Array.from({ length: 20 }, () => api.discovery.peers({ params })));
  } finally {
    await running.close();
  }
}

async function refusalOf(databaseUrl: string) {
  const error = await startHub({ port: 0, dataDir, databaseUrl }).then(
    (hub) => hub.close(),
    (thrown: unknown) => thrown,
  );
  expect(error).toBeInstanceOf(LigandError);
  return error as LigandError;
}

/** Gives the URL of a PgBouncer in front of the server. */
async function startPooler(settings: string) {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const port = String((probe.address() as AddressInfo).port);
  await once(probe.close(), 'close');

  const { port: serverPort, username, password } = new URL(server.url);
  const file = join(dataDir, 'pgbouncer.ini');
  const target = `host=127.0.0.1 port=${serverPort} user=${username} password=${password}`;
  const listening = `listen_addr = 127.0.0.1\nlisten_port = ${port}\nunix_socket_dir =`;
  await writeFile(
    file,
    `[databases]\npostgres = ${target}\n[pgbouncer]\n${listening}\nauth_type = any\n${settings}\n`,
  );
  await chmod(dataDir, 0o755);
  // It refuses to run as root.
  const asUser = process.getuid?.() === 0 ? ['-u', 'postgres'] : [];
  const env = { PATH: `${process.env.PATH}:/usr/sbin` };
  const pooler = spawn('pgbouncer', [...asUser, file], { env });
  const closed = once(pooler, 'close');
  onTestFinished(async () => void (pooler.kill('SIGKILL'), await closed));
  let log = '';
  pooler.stderr.on('data', (text) => (log += String(text)));
  await expect.poll(() => log).toContain('process up');
  return urlWith({ port });
}

it.each([
  'pool_mode = transaction',
  'pool_mode = transaction\nserver_round_robin = 1\nmin_pool_size = 5',
  'pool_mode = transaction\ndefault_pool_size = 1',
  'pool_mode = statement',
])('refuses PgBouncer with %j', async (settings) => {
  expect(await refusalOf(await startPooler(settings))).toMatchObject({
    code: 'database_unsuitable',
    hint: expect.stringContaining('pool_mode = session'),
  });
});

it('serves through PgBouncer in session mode', async () => {
  await expectToServe(await startPooler('pool_mode = session'));
});

it.each(['LATIN1', 'SQL_ASCII'])('refuses a database in %s', async (encoding) => {
  const name = encoding.toLowerCase();
  await run([`create database ${name} template template0 encoding '${encoding}'`]);
  const { message } = await refusalOf(urlWith({ pathname: name }));
  expect(message).toContain(`encoding is ${encoding}`);
});

it('serves on the database that the remedy for an encoding makes', async () => {
  const { hint } = await refusalOf(urlWith({ pathname: 'latin1' }));
  await run([/CREATE DATABASE.*?;/.exec(hint)![0]]);
  await expectToServe(urlWith({ pathname: 'ligand' }));
});

it.each([
  ['no table', 'select'],
  ['no schema', 'grant create on schema public to public'],
  ['nothing, and sees no schema', 'revoke all on schema public from public'],
])('gives a role that may create %s the grants that it needs', async (_, grant) => {
  const name = `guest_${crypto.randomUUID().slice(0, 8)}`;
  await run([`create database ${name}`, `create role ${name} login password 'guest'`]);
  const asOwner = urlWith({ pathname: name });
  await run([grant], asOwner);
  const asGuest = urlWith({ pathname: name, username: name, password: 'guest' });
  const { code, hint } = await refusalOf(asGuest);
  expect(code).toBe('database_refused');
  await run([/GRANT.*/.exec(hint)![0]], asOwner);
  await expectToServe(asGuest);
});

it('refuses a database that is read-only', async () => {
  await run(['create database copy', 'alter database copy set default_transaction_read_only = on']);
  expect((await refusalOf(urlWith({ pathname: 'copy' }))).hint).toContain('primary');
});

it('names two ways to use a private certificate, and both work', async () => {
  const makeCertificate =
    'openssl req -x509 -newkey rsa:2048 -nodes -keyout server.key -out server.crt -subj /CN=localhost -addext subjectAltName=DNS:localhost,IP:127.0.0.1';
  const [file] = await run([
    `copy (select where false) to program '${makeCertificate} 2>/dev/null'`,
    'alter system set ssl = on',
    `select pg_read_file('server.crt') as text, pg_reload_conf()`,
  ]);
  await expect.poll(() => run(['show ssl'])).toEqual([{ ssl: 'on' }]);
  const authority = join(dataDir, 'ca.pem');
  await writeFile(authority, file!.text!);

  const { hint } = await refusalOf(urlWith({ search: 'sslmode=require' }));
  const remedies = hint.match(/sslmode=(verify-full\S+pem|no-verify)/g) ?? [];
  expect(remedies).toHaveLength(2);
  for (const remedy of remedies) {
    await expectToServe(urlWith({ search: remedy.replace('/path/to/ca.pem', authority) }));
  }
});
