import { randomUUID } from 'node:crypto';
import { messageSend, type A2aMetadata } from '@ligand/contracts';
import type { LogChange } from '../activity/log.js';
import { toEnvelope } from '../delivery/envelope.js';
import type { MessageRouter } from '../delivery/message-router.js';
import { findTarget } from '../delivery/target.js';

/** A message from the hub itself, which wants no reply. The rest is added to its metadata. */
export type Notice = A2aMetadata & { readonly kind: string; readonly text: string };

/** A pause or a spent budget does not refuse a notice: it waits for the agent. */
export async function postNotice(
  router: MessageRouter,
  log: LogChange,
  workspaceId: string,
  { text, ...fields }: Notice,
): Promise<void> {
  const target = await findTarget(log.trx, workspaceId);
  if (!target) return;
  const metadata = { ...fields, source: 'platform', expects_reply: false };
  const envelope = toEnvelope(messageSend({ text, messageId: randomUUID(), metadata }));
  await router.post(log, { target, senderId: null, envelope });
}
