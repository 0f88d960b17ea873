import { join } from 'node:path';
import { TaskFailure, type Agent, type HandlerContext, type MessageHandler } from '@ligand/agent';
import type { InboxMessage } from '@ligand/contracts';
import { BaseAdapter, type AdapterConfig } from '@ligand/plugin-kit';
import { messageOf } from '@ligand/std/errors';
import { cutToBytes } from '@ligand/std/text';
import { Jobs } from './jobs.js';
import type { Member, MemberPlace } from './member.js';
import { MemberState } from './member-state.js';
import { Reporter } from './reporter.js';
import { Secrets } from './secrets.js';
import type { Turn, TurnResult } from './turn.js';

/** A platform takes 1 MiB, and a reply grows when it is written as JSON. */
const LONGEST_REPLY_BYTES = 400 * 1024;

/** A runtime whose work is done by other processes. A subclass runs one turn. */
export abstract class MemberAdapter extends BaseAdapter {
  /** Called as work on each message begins. */
  onMessage: ((message: InboxMessage) => void) | undefined;
  protected member!: Member;
  #jobs!: Jobs;
  /** The failure that the user was last told of, so that an outage is told once. */
  #toldFailure: string | undefined;

  constructor(private readonly place: MemberPlace) {
    super();
  }

  /** Throws a `TaskFailure` with words for the sender, or the reason of the turn's signal. */
  protected abstract runTurn(turn: Turn): Promise<TurnResult>;

  /** Ends every process. The next turn starts new ones. */
  abstract stop(): Promise<void>;

  setup(config: AdapterConfig): void {
    const { logger, place } = this;
    const agent = config.heartbeat as Agent;
    const self = agent.toolContext().membership();
    const state = new MemberState(join(place.stateDir, 'state.json'), logger);
    const secrets = new Secrets(agent, place.env, logger);
    const reporter = new Reporter(self, state, logger);
    this.member = { ...place, agent, self, config, logger, state, secrets, reporter };
    this.#jobs = new Jobs(state, {
      runTurn: (turn) => this.#runRecorded(turn),
      afterTurn: () => reporter.flush(),
      stop: () => this.stop(),
    });
    // Not in the handler, where it would queue behind the very turn that hangs.
    agent.onMessage(({ notice }) => {
      if (notice === 'restart_context') this.#jobs.restart();
    });
  }

  createExecutor(): MessageHandler {
    return (message, context) => this.handle(message, context);
  }

  async handle(message: InboxMessage, context: HandlerContext): Promise<string | undefined> {
    this.onMessage?.(message);
    const { text, isQuestion } = await this.#jobs.handle(message, context);
    const reply = cutToBytes(text, LONGEST_REPLY_BYTES, '\n\n(The rest was cut off.)');
    if (isQuestion) context.ask(reply);
    return reply || undefined;
  }

  /** An answer that no job waits for is still news, and gets a turn of its own. */
  async handleReply(reply: InboxMessage, context: HandlerContext): Promise<void> {
    if (await this.#jobs.takeAnswer(reply, context)) return;
    await this.#jobs.handle({ ...reply, expects_reply: false }, context);
  }

  /** Tidies up after a run that was killed. Call it once this process serves the workspace. */
  async recover(): Promise<void> {
    await this.member.reporter.flush();
  }

  /** Adds a line to the turn's transcript. */
  protected record(turn: Turn, kind: 'prompt' | 'reply' | 'error', text: string): void {
    const { reporter, secrets } = this.member;
    const line = { id: crypto.randomUUID(), task_id: turn.taskId, kind };
    if (text) reporter.record({ ...line, text: secrets.mask(text) });
  }

  async #runRecorded(turn: Turn): Promise<TurnResult> {
    const { reporter, secrets, logger } = this.member;
    try {
      await reporter.refuseOverBudget(turn.signal);
      const result = await this.runTurn(turn);
      this.record(turn, 'reply', result.text);
      this.#toldFailure = undefined;
      return result;
    } catch (error) {
      if (turn.signal.aborted || !(error instanceof TaskFailure)) throw error;
      const words = secrets.redact(error.message);
      logger.error(words);
      this.record(turn, 'error', words);
      throw new TaskFailure(words);
    }
  }

  /** For a failure that only a person can mend, which the sender may well not be. */
  protected async tellUser({ message, signal }: Turn, failure: string): Promise<void> {
    const { agent, secrets, logger } = this.member;
    const isToldAsSender = !message.peer_id && message.expects_reply !== false;
    const gist = failure.replace(/\d+/g, '');
    if (isToldAsSender || this.#toldFailure === gist) return;
    this.#toldFailure = gist;
    await agent
      .sendToUser(`I cannot work: ${secrets.redact(failure)}`, { signal })
      .catch((error: unknown) => logger.warn(`The user was not told: ${messageOf(error)}`));
  }
}
