import { serveMemoryStore } from '@ligand/memory';
import { openPostgresStore } from '@ligand/memory/postgres';
import { messageOf } from '@ligand/std/errors';
import { untilStopped } from '../../until-stopped.js';
import { serveSettings, type ServeFlags } from './serve-settings.js';

export async function runServe(flags: ServeFlags): Promise<void> {
  const { host, port, url, dataDir } = serveSettings(flags, process.env);
  const open = () => openPostgresStore({ url, dataDir, onError });
  const server = await serveMemoryStore(open, {
    host,
    port,
    createNamespaces: !flags.strict,
    onError,
  });
  const stopped = untilStopped();
  process.stdout.write(
    `The memory plugin is listening on ${server.url}\nIts data is in ${url ? 'PostgreSQL' : dataDir}\n`,
  );
  await stopped;
  await server.close();
}

function onError(error: unknown): void {
  const cause = error instanceof Error && error.cause ? ` (${messageOf(error.cause)})` : '';
  process.stderr.write(`The store reported a fault: ${messageOf(error)}${cause}\n`);
}
