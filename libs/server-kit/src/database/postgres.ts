import { LigandError } from '@ligand/contracts';
import { messageOf, codeOf } from '@ligand/std/errors';
import pg from 'pg';
import { parserFor, SESSION_SETTINGS } from './column-parsers.js';
import { isDatabaseDown } from './errors.js';
import { unlessSilent } from './unless-silent.js';

const CONNECT_TIMEOUT_MS = 10_000;
/** The server frees the locks of a machine that has vanished after 25 s, not after two hours. */
const KEEP_ALIVE =
  'set tcp_keepalives_idle = 10; set tcp_keepalives_interval = 5; set tcp_keepalives_count = 3';
const UNVERIFIED = 'To encrypt without verifying the server, use sslmode=no-verify.';

/** A pool that has been seen to connect. */
export async function openPostgres(
  url: string,
  name: string,
  onError?: (error: unknown) => void,
  connectTimeoutMs: number = CONNECT_TIMEOUT_MS,
): Promise<pg.Pool> {
  const connectionString = url.trim();
  const address = addressOf(connectionString);
  const pool = new pg.Pool({
    connectionString,
    fallback_application_name: `ligand ${name}`,
    connectionTimeoutMillis: connectTimeoutMs,
    keepAlive: true,
    types: { getTypeParser: parserFor },
    // eslint-disable-next-line @typescript-eslint/no-misused-promises -- pg does wait for it.
    onConnect: (client) => unlessSilent(client.query(`${SESSION_SETTINGS}; ${KEEP_ALIVE}`)),
  });
  pool.on('error', (error) => {
    // pg attaches the client, whose settings must not reach a log.
    Reflect.deleteProperty(error, 'client');
    onError?.(error);
  });
  // Unheard, a drop between two queries would end the process. The next query reports it.
  pool.on('connect', (client) => client.on('error', () => undefined));

  try {
    (await pool.connect()).release();
    return pool;
  } catch (error) {
    await pool.end();
    const down = isDatabaseDown(error);
    throw new LigandError({
      code: down ? 'database_unavailable' : 'database_refused',
      message: `Could not connect to PostgreSQL at ${address}: ${messageOf(error) || (codeOf(error) ?? 'no answer')}.`,
      hint: remedyFor(error),
      retryable: down,
    });
  }
}

function remedyFor(error: unknown): string {
  if (isDatabaseDown(error)) {
    return 'Check that the server is running, and the host and port in the database URL.';
  }
  if (codeOf(error) === 'ERR_TLS_CERT_ALTNAME_INVALID') {
    return `Put the host name that the certificate has in the database URL. ${UNVERIFIED}`;
  }
  if (/SELF_SIGNED|UNABLE_TO_(VERIFY|GET_ISSUER)/.test(codeOf(error) ?? '')) {
    return `Unlike psql, Ligand verifies the certificate under sslmode=require. Name the authority that signed it in the database URL: sslmode=verify-full&sslrootcert=/path/to/ca.pem. ${UNVERIFIED}`;
  }
  return 'Check the user, password, database name and sslmode in the database URL.';
}

/** Where the URL points, without its credentials. */
function addressOf(url: string): string {
  try {
    // An @ after the host is the end of a password with a bare / ? or #, which pg would misread.
    if (/^postgres(ql)?:\/\/(?![^/?#]*:[^/?#@]*[/?#].*@)/i.test(url)) {
      const { host, port, database = '' } = new pg.Client(url);
      return `${host}:${port}/${database}`;
    }
  } catch (error) {
    // The parser's own error may quote the URL, so only a missing certificate is passed on.
    if (codeOf(error) === 'ENOENT') throw invalidUrl(`names a missing file (${messageOf(error)})`);
  }
  throw invalidUrl('is not a valid PostgreSQL URL');
}

function invalidUrl(fault: string): LigandError {
  return new LigandError({
    code: 'invalid_database_url',
    message: `The database URL ${fault}.`,
    hint: 'Write it as postgres://USER:PASSWORD@HOST:PORT/DATABASE, and percent-encode any / ? # @ or % in the password.',
  });
}
