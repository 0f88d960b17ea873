import fs from 'node:fs';
import { join } from 'node:path';
import { agentOptionsFromEnv, createAgent } from '@ligand/agent';
import type { Inbox, InboxMessage } from '@ligand/contracts';
import { hasCode } from '@ligand/std/errors';
import { pause } from '@ligand/std/time';
import { environmentOf, type SetupRecord } from './setup-record.js';

/** A tool call that is waiting for this very message gets to take it first. */
const SETTLE_MS = 300;
const WAIT_MS = 60 * 60_000;

/** It quotes no message, as a host takes this text for the user's own. */
export const WAKE_UP =
  'Your team has sent you a message. Read it with inbox_peek. Answer each message with reply_to_message, or remove it with inbox_pop if it wants no reply.';

/** One empty file for each message that a host has been woken for. */
const marksIn = (dir: string): string => join(dir, 'announced');

/** A new session has heard of no message, so those still unanswered wake it again. */
export function forgetAnnounced(dir: string): void {
  fs.rmSync(marksIn(dir), { recursive: true, force: true });
}

/**
 * Resolves once the inbox holds a message that no host has been woken for. Each wakes one session,
 * once: a model that leaves it there is not woken again and again.
 */
export async function awaitNews(
  dir: string,
  setup: SetupRecord,
  signal: AbortSignal,
): Promise<void> {
  const logger = { info: ignore, warn: ignore, error: ignore };
  const agent = createAgent({ ...agentOptionsFromEnv(environmentOf(setup)), logger, inbox: true });
  const { inbox } = agent;
  if (!inbox) throw new Error('The agent has no inbox.');
  const markOf = (id: string): string => join(marksIn(dir), encodeURIComponent(id));
  try {
    await dropStaleMarks(marksIn(dir), inbox);
    for (;;) {
      const matches = ({ activity_id }: InboxMessage): boolean =>
        !fs.existsSync(markOf(activity_id));
      if (!(await inbox.wait({ timeoutMs: WAIT_MS, matches, signal }))) continue;
      await pause(SETTLE_MS, signal);
      const waiting = await inbox.peek(Infinity);
      signal.throwIfAborted();
      fs.mkdirSync(marksIn(dir), { recursive: true });
      if (waiting.filter(({ activity_id }) => claim(markOf(activity_id))).length > 0) return;
    }
  } finally {
    await agent.stop();
  }
}

const ignore = (): void => undefined;

/** False if the mark is there already. */
function claim(mark: string): boolean {
  try {
    fs.writeFileSync(mark, '', { flag: 'wx' });
    return true;
  } catch (error) {
    if (hasCode(error, 'EEXIST')) return false;
    throw error;
  }
}

async function dropStaleMarks(marks: string, inbox: Inbox): Promise<void> {
  for (const name of fs.existsSync(marks) ? fs.readdirSync(marks) : []) {
    if (!(await inbox.get(decodeURIComponent(name)))) fs.rmSync(join(marks, name), { force: true });
  }
}
