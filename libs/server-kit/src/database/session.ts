import pg from 'pg';
import type { Session } from './database.js';

const TIMEOUT_MS = 3000;

export async function openSession(
  url: string,
  name: string,
  onNotification: (payload: string) => void,
): Promise<Session> {
  const client = new pg.Client({
    connectionString: url.trim(),
    fallback_application_name: `ligand ${name} session`,
    connectionTimeoutMillis: TIMEOUT_MS,
    query_timeout: TIMEOUT_MS,
  });
  // The next query reports it.
  client.on('error', () => undefined);
  client.on('notification', ({ payload = '' }) => onNotification(payload));
  await client.connect();
  return {
    query: async <Row>(text: string, values?: unknown[]) =>
      (await client.query(text, values)).rows as Row[],
    close() {
      void client.end();
      // A silent server would never answer the goodbye.
      client.connection.stream.destroy();
    },
  };
}
