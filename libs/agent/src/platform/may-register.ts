import { ApiError } from '@ligand/client';
import type { Connection } from './connection.js';

/**
 * On Molecule, registering ends a pause, and gives a workspace whose last token was revoked a new
 * one. So this asks first: it rejects for a token that is refused, and is false during a pause.
 */
export async function mayRegister(
  connection: Connection,
  id: string,
  signal: AbortSignal | undefined,
): Promise<boolean> {
  if ((await connection.features(signal)).length > 0) return true;
  try {
    return !(await connection.api.lifecycle.state({ params: { id }, retries: 0, signal })).paused;
  } catch (error) {
    // What Molecule does not know is not paused.
    if (error instanceof ApiError && error.status === 404) return true;
    throw error;
  }
}
