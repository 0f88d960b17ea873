import pg from 'pg';
import type { Session } from './database.js';
import { unlessSilent } from './unless-silent.js';

export async function openSession(
  url: string,
  name: string,
  onNotification?: (payload: string) => void,
): Promise<Session> {
  const client = new pg.Client({
    connectionString: url.trim(),
    fallback_application_name: `ligand ${name} session`,
  });
  // The next query reports it.
  client.on('error', () => undefined);
  client.on('notification', ({ payload = '' }) => onNotification?.(payload));
  const close = (): void => {
    void client.end();
    // A silent server would never answer the goodbye.
    client.connection.stream.destroy();
  };
  const orClose = <Result>(answer: Promise<Result>): Promise<Result> =>
    unlessSilent(answer).catch((error: unknown) => {
      close();
      throw error;
    });

  let last: Promise<unknown> = orClose(client.connect());
  await last;
  return {
    async query<Row>(text: string, values?: unknown[]) {
      const result = last.then(() => orClose(client.query(text, values)));
      last = result.catch(() => undefined);
      return (await result).rows as Row[];
    },
    close,
  };
}
