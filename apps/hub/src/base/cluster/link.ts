import { setTimeout as sleep } from 'node:timers/promises';
import type { OpenSession, Session } from '@ligand/server-kit';
import type { Logger } from '../logger.js';
import { LocalBus } from './bus.js';
import { frameReader, toPayloads, type Frame } from './frames.js';
import { announce, liveHubs } from './presence.js';

const CHANNEL = 'ligand_hub';
const ROLL_CALL_EVERY_MS = 1000;
const RECONNECT_AFTER_MS = 250;
/** What is published during this pause goes out in one statement. */
const PAUSE_AFTER_SEND_MS = 10;
const MAX_UNSENT_MESSAGES = 10_000;

/** Joins this hub's bus to the others' over one connection, which it keeps alive. */
export class Link {
  readonly bus: LocalBus;
  /** The newest connection. During an outage it is closed, and its queries fail. */
  session!: Session;
  /** The hubs whose disappearance would be a gap: they may have died before they could notify. */
  private others = new Set<number>();
  private unsent: Frame['messages'] = [];
  private hasDropped = false;
  private isLeaving = false;
  private wake = (): void => undefined;
  private running: Promise<void> | undefined;

  private constructor(
    private readonly id: number,
    private readonly openSession: OpenSession,
    private readonly logger: Logger,
  ) {
    this.bus = new LocalBus(logger, (topic, message) => {
      if (this.unsent.length < MAX_UNSENT_MESSAGES) this.unsent.push([topic, message]);
      else this.hasDropped = true;
      this.wake();
    });
  }

  static async open(id: number, openSession: OpenSession, logger: Logger): Promise<Link> {
    const link = new Link(id, openSession, logger);
    await link.connect();
    link.running = link.run();
    return link;
  }

  async leave(): Promise<void> {
    this.isLeaving = true;
    this.wake();
    await this.running;
  }

  private async run(): Promise<void> {
    do {
      await this.converse(this.session).catch((error: unknown) =>
        this.logger.error('The connection to the database was lost', error),
      );
      this.session.close();
    } while (await this.reconnect());
  }

  /** False if the hub stops first. */
  private async reconnect(): Promise<boolean> {
    while (!this.isLeaving) {
      this.hasDropped = true;
      try {
        await this.connect();
        this.bus.reportGap();
        return true;
      } catch {
        await sleep(RECONNECT_AFTER_MS);
      }
    }
    return false;
  }

  private async connect(): Promise<void> {
    const read = frameReader();
    const session = await this.openSession((payload) => {
      try {
        const frame = read(payload);
        if (frame && frame.from !== this.id) this.hear(frame);
      } catch (error) {
        this.logger.error('A notification could not be read', error);
        this.bus.reportGap();
      }
    });
    try {
      await session.query(`listen ${CHANNEL}; ${announce(this.id)}`);
      this.others = new Set();
      for (const id of await liveHubs(session)) this.others.add(id);
      // Even an empty frame tells the others to watch this hub.
      await this.send(session);
      this.session = session;
    } catch (error) {
      session.close();
      throw error;
    }
  }

  private async converse(session: Session): Promise<void> {
    let rollCallAt = performance.now() + ROLL_CALL_EVERY_MS;
    while (!this.isLeaving) {
      if (performance.now() >= rollCallAt) {
        await this.callRoll(session);
        rollCallAt = performance.now() + ROLL_CALL_EVERY_MS;
      } else if (this.unsent.length > 0) {
        await this.send(session);
        await sleep(PAUSE_AFTER_SEND_MS);
      } else {
        await this.rest(rollCallAt - performance.now());
      }
    }
    await this.send(session, { isLast: true });
  }

  private async rest(ms: number): Promise<void> {
    let timer: NodeJS.Timeout | undefined;
    await new Promise<void>((resolve) => (timer = setTimeout((this.wake = resolve), ms)));
    clearTimeout(timer);
  }

  private async send(session: Session, { isLast = false } = {}): Promise<void> {
    const frame = { from: this.id, messages: this.unsent, hasGap: this.hasDropped, isLast };
    this.unsent = [];
    this.hasDropped = false;
    await session.query('select pg_notify($1, unnest($2::text[]))', [CHANNEL, toPayloads(frame)]);
  }

  private hear({ from, messages, hasGap, isLast }: Frame): void {
    if (isLast) this.others.delete(from);
    else this.others.add(from);
    for (const [topic, message] of messages) this.bus.deliver(topic, message);
    if (hasGap) this.bus.reportGap();
  }

  private async callRoll(session: Session): Promise<void> {
    // A hub that joins during the query may be missing from its answer.
    const expected = [...this.others];
    const live = await liveHubs(session);
    const dead = expected.filter((id) => !live.includes(id) && this.others.delete(id));
    if (dead.length > 0) this.bus.reportGap();
  }
}
