import { HttpError, isDatabaseDown } from '@ligand/server-kit';
import { pause } from '@ligand/std/time';
import type { Connection } from '../adapter.js';
import type { ChatEvent } from '../chat-event.js';
import type { ServedType } from '../config.js';
import type { ChannelDeps } from '../deps.js';
import {
  channelDisabled,
  findChannels,
  noteError,
  openReadable,
  type OpenChannel,
} from '../store.js';
import type { Receiver } from './receive.js';
import type { Reception } from './reception.js';

const LONGEST_PAUSE_SECS = 60;
/** Keeps a service that ends each connection at once from being called in a tight loop. */
const SHORTEST_ROUND_MS = 1000;

export interface Listener {
  /** The service has answered, so an earlier error is over. */
  connected(): Promise<void>;
  /** Once it resolves, the service may be told to forget the event. */
  receive(event: ChatEvent | undefined): Promise<Reception>;
  /** Work that is not awaited, and must end before listening does. */
  inBackground(work: Promise<unknown>): void;
}

/** Takes events from a service over a connection that the hub opens. It is called again when it ends. */
export type Listen = (connection: Connection, listener: Listener) => Promise<void>;

interface Bot {
  readonly fingerprint: string;
  readonly receiver: Receiver;
  readonly ways: Readonly<Record<ServedType, Listen>>;
}

/** Listens for one bot until the signal ends it, or no channel wants its messages. */
export async function keepListening(
  hub: ChannelDeps,
  bot: Bot,
  signal: AbortSignal,
): Promise<void> {
  const { db, settings, vault } = hub;
  const match = { polled_bot: bot.fingerprint, enabled: true };
  const channels = async (): Promise<OpenChannel[]> =>
    openReadable(vault, await findChannels(db, match));
  const hasEnded = (): boolean => signal.aborted;
  const background = new Set<Promise<unknown>>();
  let failures = 0;
  let shownError: string | undefined;

  async function report(error: unknown): Promise<void> {
    if (hasEnded() || isDatabaseDown(error)) return;
    if (!(error instanceof HttpError)) {
      hub.logger.error('Listening to a chat service failed', error);
      return;
    }
    shownError = error.message;
    await noteError(db, match, error.message).catch(() => undefined);
  }

  const listener: Listener = {
    async connected() {
      if (shownError) await noteError(db, { ...match, last_error: shownError }, null);
      [failures, shownError] = [0, undefined];
    },
    async receive(event) {
      const listening = await channels();
      // Unconfirmed, the event waits at the service for the channel to be enabled again.
      if (listening.length === 0) throw channelDisabled();
      return bot.receiver.receive(listening, event, signal);
    },
    inBackground(work) {
      const done = work.catch(report).finally(() => background.delete(done));
      background.add(done);
    },
  };

  while (!hasEnded()) {
    const startedAt = performance.now();
    let waitMs: number;
    try {
      const [channel] = await channels();
      if (!channel) break;
      await bot.ways[channel.channel_type]({ settings, config: channel.config, signal }, listener);
      waitMs = startedAt + SHORTEST_ROUND_MS - performance.now();
    } catch (error) {
      await report(error);
      const askedSecs = error instanceof HttpError ? error.retryAfterSeconds : undefined;
      waitMs = (askedSecs ?? Math.min(2 ** failures++, LONGEST_PAUSE_SECS)) * 1000;
    }
    await pause(Math.max(waitMs, 0), signal).catch(() => undefined);
  }
  await Promise.all(background);
}
