import { chmodSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Gives a test run a temporary folder of its own, as its workers are killed with databases open. */
export default function setUp() {
  const folder = mkdtempSync(join(tmpdir(), 'ligand-'));
  // A PostgreSQL server that a test starts may run as another user.
  chmodSync(folder, 0o711);
  // On Windows, Node reads TEMP.
  Object.assign(process.env, { TMPDIR: folder, TEMP: folder });
  return () => rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
}
