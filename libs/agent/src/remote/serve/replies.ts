import { ApiError } from '@ligand/client';
import type { InboxMessage } from '@ligand/contracts';
import { reportSilently } from '@ligand/contracts/internal/delegation';
import { FAILURE_PREFIX } from '@ligand/contracts/internal/wire';
import { hasCode } from '@ligand/std/errors';
import type { WorkResult } from '../../inbox/work-state.js';
import { explain } from '../../logger.js';
import { FailureStreak, pauseLoop } from '../../platform/pacing.js';
import type { Workspace } from '../../workspace.js';
import type { Core } from '../core.js';
import { sendReply } from '../messages.js';

/** All that a sender is told: an exception's text may hold anything. */
const FAILURE_NOTICE = `${FAILURE_PREFIX} the agent failed on this message. Its log has the cause.`;
const MOST_REFUSALS = 5;
const NO_REPLY: WorkResult = { kind: 'reply', text: '' };

/** Sends replies until they arrive. Each sender gets its own in order, and holds up no other. */
export class Replies {
  readonly #lastTo = new Map<string, Promise<void>>();

  constructor(
    private readonly core: Core,
    private readonly workspace: Workspace,
    /** After `ending` no reply is tried again, and `ended` cuts off a try. */
    private readonly signals: { ending: AbortSignal; ended: AbortSignal },
  ) {}

  /** Tells the sender of a result, and pops its message. `onDelay` is called if that will take more than one try. */
  async send(message: InboxMessage, result: WorkResult, onDelay: () => void): Promise<void> {
    if (result.kind === 'dropped' || message.expects_reply === false) {
      await this.core.inbox?.pop(message.activity_id);
      return;
    }
    const earlier = this.#lastTo.get(message.peer_id);
    if (earlier) onDelay();
    const sending = Promise.resolve(earlier).then(() => this.#insist(message, result, onDelay));
    this.#lastTo.set(message.peer_id, sending);
    try {
      await sending;
    } finally {
      if (this.#lastTo.get(message.peer_id) === sending) this.#lastTo.delete(message.peer_id);
    }
  }

  async #insist(message: InboxMessage, result: WorkResult, onDelay: () => void): Promise<void> {
    const { logger, settings } = this.workspace;
    const failures = new FailureStreak(logger, settings.pollIntervalMs);
    for (let refusals = 0; ;) {
      try {
        await this.#tell(message, result);
        await this.core.inbox?.pop(message.activity_id);
        return;
      } catch (error) {
        this.signals.ending.throwIfAborted();
        const line = `Could not reply to message ${message.activity_id}: ${explain(error)}`;
        if (isRefusedByAgent(error)) refusals++;
        else if (isUnsendable(error) && result.kind !== 'crashed') {
          logger.error(line);
          result = { kind: 'crashed' };
          continue;
        }
        // The hub has stopped a loop, or the task no longer waits for this.
        const isUnwanted = error instanceof ApiError && error.status === 409;
        if (
          isUnwanted ||
          refusals === MOST_REFUSALS ||
          (await this.#isSenderGone(message, error))
        ) {
          logger.error(`${line} The reply is dropped.`);
          if (message.task_id) await this.#tell(message, NO_REPLY).catch(() => undefined);
          await this.core.inbox?.pop(message.activity_id);
          return;
        }
        onDelay();
        await pauseLoop(failures.add(line, error), this.signals.ending);
        this.signals.ending.throwIfAborted();
      }
    }
  }

  async #tell(message: InboxMessage, result: WorkResult): Promise<void> {
    const { core, workspace } = this;
    const { ended } = this.signals;
    const text = result.kind === 'crashed' ? FAILURE_NOTICE : 'text' in result ? result.text : '';
    if (text) return sendReply(core, message, text, ended, result.kind === 'question');
    // A handler that replied by itself has popped the message.
    if (!core.inbox?.wasPopped(workspace, message.activity_id))
      await reportSilently(
        core.toolContext(ended),
        message,
        result.kind === 'deferred' ? 'working' : 'completed',
      );
  }

  /** A proxy in front of the platform gives these statuses too, so the list of peers decides. */
  async #isSenderGone({ peer_id }: InboxMessage, error: unknown): Promise<boolean> {
    if (!peer_id || !(error instanceof ApiError && [403, 404].includes(error.status))) return false;
    const { foreground, settings } = this.workspace;
    const request = { params: { id: settings.id }, retries: 0, signal: this.signals.ending };
    return foreground.api.discovery.peers(request).then(
      (peers) => !peers.some(({ id }) => id === peer_id),
      () => false,
    );
  }
}

const isRefusedByAgent = (error: unknown): boolean =>
  hasCode(error, 'reply_refused', 'agent_refused', 'agent_answer_unusable');

const isUnsendable = (error: unknown): boolean =>
  hasCode(error, 'invalid_request') ||
  (error instanceof ApiError && [400, 413].includes(error.status));
