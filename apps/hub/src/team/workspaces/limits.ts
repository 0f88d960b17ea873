import { tooLarge } from '@ligand/server-kit';
import { byteLength, cutToBytes } from '@ligand/std/text';
import type { Heartbeat } from './store.js';

/** These fields are copied into every list of workspaces or peers, or read for every message. */
const MOST_BYTES = {
  agent_card: 64 * 1024,
  url: 2048,
  workspace_dir: 4096,
  runtime_metadata: 4096,
};
const MOST_STATUS_BYTES = 4096;

export function checkSize(field: keyof typeof MOST_BYTES, text: string | null | undefined): void {
  if (text && byteLength(text) > MOST_BYTES[field])
    throw tooLarge(`${field} is larger than ${MOST_BYTES[field]} bytes.`, 'Shorten it.');
}

export function checkCard(card: unknown): void {
  checkSize('agent_card', JSON.stringify(card));
}

/** Long texts are cut, as an agent whose heartbeat was refused would go offline. */
export function boundHeartbeat(beat: Heartbeat): Heartbeat {
  checkSize('runtime_metadata', beat.runtime_metadata && JSON.stringify(beat.runtime_metadata));
  const cut = (text?: string): string | undefined =>
    text && cutToBytes(text, MOST_STATUS_BYTES, '…');
  return {
    ...beat,
    current_task: cut(beat.current_task),
    sample_error: cut(beat.sample_error),
    runtime_state: cut(beat.runtime_state),
  };
}
