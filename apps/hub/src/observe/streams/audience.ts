import { setTimeout as sleep } from 'node:timers/promises';
import type { SocketEvent } from '@ligand/contracts';
import { HttpError, isDatabaseDown } from '@ligand/server-kit';
import { liveSessions } from '../../team/access/console-passes.js';
import type { StreamDeps } from './deps.js';
import type { Ending, Follower } from './follower.js';
import { mayConcern, readAccess } from './visibility.js';

/** Above the largest event, which is an agent's answer of 10 MiB. */
export const MOST_BACKLOG_BYTES: number = 16 * 1024 * 1024;
export const MOST_STREAMS_PER_TOKEN = 100;
const MOST_UNCHECKED_EVENTS = 10_000;
const KEEP_ALIVE_EVERY_MS = 20_000;
const CHECK_TOKENS_EVERY_MS = 1000;
/** However busy the team is, agents' streams cost the database one statement in this time. */
const BETWEEN_CHECKS_MS = 20;
/** How long a reader has to take the rest of its stream, and the reason for its end. */
const GRACE_MS = 30_000;
const SHUTDOWN_GRACE_MS = 500;

type Host = Pick<StreamDeps, 'db' | 'events' | 'bus' | 'logger' | 'stopping' | 'every'>;

/** The open streams of one hub. Each gets all of its events in order, or is told that it ends. */
export class Audience {
  /** With the events that wait for a check of the follower's access. */
  private readonly following = new Map<Follower, SocketEvent[]>();
  /** Those that were told of their end, and are still connected. */
  private readonly leaving = new Map<Follower, NodeJS.Timeout>();
  private checking: Promise<void> | undefined;

  constructor(private readonly hub: Host) {
    hub.events.subscribe((event) => this.offer(event));
    hub.bus.onGap(() => this.endAll('events_missed'));
    hub.stopping.addEventListener('abort', () => this.shutDown());
    hub.every(CHECK_TOKENS_EVERY_MS, 'check stream tokens', () => this.check());
    hub.every(CHECK_TOKENS_EVERY_MS, 'check stream sessions', () => this.checkSessions());
    hub.every(KEEP_ALIVE_EVERY_MS, 'keep streams alive', () => {
      for (const { outlet } of this.following.keys()) outlet.keepAlive();
      return Promise.resolve();
    });
  }

  /** Refuses a token that has too many streams open. */
  checkRoom(agent: Follower['agent']): void {
    if (!agent) return;
    const connected = [...this.following.keys(), ...this.leaving.keys()];
    const own = connected.filter((follower) => follower.agent?.tokenId === agent.tokenId);
    if (own.length < MOST_STREAMS_PER_TOKEN) return;
    throw new HttpError(429, {
      code: 'too_many_streams',
      message: `The token already has ${MOST_STREAMS_PER_TOKEN} streams open.`,
      hint: 'Close one first.',
    });
  }

  add(follower: Follower): void {
    this.following.set(follower, []);
    follower.outlet.onClose(() => {
      this.following.delete(follower);
      clearTimeout(this.leaving.get(follower));
      this.leaving.delete(follower);
    });
    if (this.hub.stopping.aborted) this.shutDown();
  }

  private offer(event: SocketEvent): void {
    for (const [follower, unchecked] of this.following) {
      if (!mayConcern(follower, event)) continue;
      if (!follower.agent) this.send(follower, event);
      else if (unchecked.push(event) > MOST_UNCHECKED_EVENTS) this.end(follower, 'events_missed');
      else void this.check();
    }
  }

  private send(follower: Follower, event: SocketEvent): void {
    if (!this.following.has(follower)) return;
    if (follower.outlet.backlog() > MOST_BACKLOG_BYTES) {
      this.end(follower, 'too_slow');
      return;
    }
    follower.outlet.send(event);
    if (follower.only && event.event === 'WORKSPACE_REMOVED') this.end(follower, 'access_ended');
  }

  /** One check runs at a time, which keeps the order. */
  private check(): Promise<void> {
    return (this.checking ??= this.checkAgents().then(async () => {
      await sleep(BETWEEN_CHECKS_MS);
      this.checking = undefined;
      if ([...this.following.values()].some(({ length }) => length > 0)) void this.check();
    }));
  }

  private async checkAgents(): Promise<void> {
    const due = [...this.following].flatMap(([follower, unchecked]) =>
      follower.agent ? [{ follower, agent: follower.agent, events: unchecked.splice(0) }] : [],
    );
    if (due.length === 0) return;
    try {
      const access = await readAccess(
        this.hub.db,
        due.map(({ agent }) => agent),
        due.flatMap(({ events }) => events),
      );
      for (const { follower, agent, events } of due) {
        const visible = access.sift(agent, events, this.following.get(follower) ?? []);
        for (const event of visible ?? []) this.send(follower, event);
        if (!visible) this.end(follower, 'events_missed');
        if (!access.isLive(agent)) this.end(follower, 'access_ended');
      }
    } catch (error) {
      for (const { follower, events } of due)
        if (events.length > 0) this.end(follower, 'events_missed');
      if (!isDatabaseDown(error) && !this.hub.stopping.aborted)
        this.hub.logger.error("The streams' access could not be checked", error);
    }
  }

  private async checkSessions(): Promise<void> {
    const due = [...this.following.keys()].filter(({ sessionId }) => sessionId);
    if (due.length === 0) return;
    const live = await liveSessions(
      this.hub.db,
      due.flatMap(({ sessionId }) => sessionId ?? []),
    );
    for (const follower of due)
      if (!live.some((id) => id === follower.sessionId)) this.end(follower, 'access_ended');
  }

  private end(follower: Follower, ending: Ending): void {
    if (!this.following.delete(follower)) return;
    this.leaving.set(follower, setTimeout(() => follower.outlet.destroy(), GRACE_MS).unref());
    follower.outlet.end(ending);
  }

  private endAll(ending: Ending): void {
    for (const follower of this.following.keys()) this.end(follower, ending);
  }

  private shutDown(): void {
    this.endAll('shutting_down');
    setTimeout(() => {
      for (const { outlet } of this.leaving.keys()) outlet.destroy();
    }, SHUTDOWN_GRACE_MS).unref();
  }
}
