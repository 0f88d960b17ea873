import type { PromptResponse, StopReason } from '@agentclientprotocol/sdk/unstable';
import { TaskFailure } from '@ligand/agent';
import { pause, unlessAborted } from '@ligand/std/time';
import type { HostFacts } from '../hosts/host-facts.js';
import { awaitSubtasks } from '../member/delegations.js';
import type { MemberPlace } from '../member/member.js';
import { MemberAdapter } from '../member/member-adapter.js';
import type { Turn, TurnResult } from '../member/turn.js';
import { withdrawApproval } from './approvals.js';
import { explainFailure } from './failures.js';
import { promptOf } from './prompt.js';
import { startHost, type HostChoice, type RunningHost } from './running-host.js';
import type { Session } from './sessions.js';
import { teamTools, type ActiveTurn } from './team-tools.js';
import { TurnListener } from './turn-listener.js';

/** After this many crashes in a row, each message gets one try, until a turn succeeds. */
const MOST_RESTARTS = 3;
const START_TIMEOUT_SECS = 180;
const CUT_SHORT: Partial<Record<StopReason, string>> = {
  max_tokens: 'it reached its limit of tokens',
  max_turn_requests: 'it reached its limit of steps',
  refusal: 'its model refused to go on',
  cancelled: 'its turn was cancelled',
};

export interface AcpSettings extends HostChoice {
  readonly hibernateAfterSecs?: number;
  readonly restartDelaySecs?: number;
}

/** Drives a coding agent over the Agent Client Protocol. Its process runs only while there is work. */
export class AcpAdapter extends MemberAdapter {
  #running: RunningHost | undefined;
  #stopped = Promise.resolve();
  #hibernation: NodeJS.Timeout | undefined;
  #crashes = 0;

  constructor(
    place: MemberPlace,
    private readonly host: HostFacts,
    private readonly settings: AcpSettings,
  ) {
    super(place);
  }

  name(): string {
    return this.host.runtime;
  }

  displayName(): string {
    return this.host.title;
  }

  description(): string {
    return '';
  }

  stop(): Promise<void> {
    clearTimeout(this.#hibernation);
    if (this.#running) this.#stopped = this.#running.stop();
    this.#running = undefined;
    return this.#stopped;
  }

  override async recover(): Promise<void> {
    const stale = this.member.state.data.pendingApprovals;
    await Promise.all([...stale.map((id) => withdrawApproval(this.member, id)), super.recover()]);
  }

  protected async runTurn(turn: Turn): Promise<TurnResult> {
    const { hibernateAfterSecs = 300, restartDelaySecs = 1 } = this.settings;
    const { logger, secrets } = this.member;
    const progress = { isRepeat: turn.isRepeat };
    clearTimeout(this.#hibernation);
    try {
      for (;;) {
        try {
          const result = await this.#prompt(turn, progress);
          this.#crashes = 0;
          return result;
        } catch (error) {
          if (error instanceof TaskFailure) throw error;
          // A cancelled turn may have left commands in the background. After a failure, a new
          // process reads the login and the secrets again, which is how most are mended.
          await this.stop();
          turn.signal.throwIfAborted();
          const { isCrash, text } = explainFailure(this.host, error);
          if (!isCrash || this.#crashes >= MOST_RESTARTS) {
            await this.tellUser(turn, text);
            throw new TaskFailure(text);
          }
          const delaySecs = restartDelaySecs * 2 ** this.#crashes++;
          logger.warn(`It starts again in ${delaySecs} s. ${secrets.redact(text)}`);
          await pause(delaySecs * 1000, turn.signal);
        }
      }
    } finally {
      const hibernate = (): void => void this.stop();
      if (this.#running)
        this.#hibernation = setTimeout(hibernate, hibernateAfterSecs * 1000).unref();
    }
  }

  async #prompt(turn: Turn, progress: { isRepeat: boolean }): Promise<TurnResult> {
    const { member, host } = this;
    const { running, session } = await this.#open(turn);
    const { process, sessions, briefing } = running;
    if (progress.isRepeat) await awaitSubtasks(member, turn);
    const text = promptOf(turn, {
      names: await briefing.namesOf([
        turn.message.peer_id,
        ...turn.answers.map((one) => one.peerId),
      ]),
      hasHistory: session.hasHistory,
      isRepeat: progress.isRepeat,
      instructions: sessions.unsentInstructions(session),
    });
    const files = [turn.message, ...turn.answers].flatMap(({ attachments = [] }) => attachments);
    const listener = new TurnListener(member, turn, {
      host,
      level: this.settings.permissions ?? 'ask',
      cwd: member.cwd,
      readable: [member.config.configPath, ...files.flatMap(({ path }) => path ?? [])],
      teamTools: teamTools(member).map(({ name }) => name),
    });
    const active: ActiveTurn = (session.active = { turn, unfinishedCalls: 0 });
    progress.isRepeat = true;
    let response: PromptResponse | undefined;
    try {
      const answer = process.prompt(session.id, text, listener, turn.signal);
      this.record(turn, 'prompt', text.replace(`${briefing.instructions}\n\n---\n\n`, ''));
      response = await answer;
    } finally {
      session.active = undefined;
      this.#addUsage(turn, session, listener, response);
      await listener.close();
    }
    sessions.notePrompted(session);
    if (response.stopReason === 'cancelled') turn.signal.throwIfAborted();
    if (active.unfinishedCalls > 0) await awaitSubtasks(member, turn);
    if (active.question) return { text: active.question, isQuestion: true };
    return { text: replyOf(host, listener, response.stopReason) };
  }

  async #open({ conversation, signal }: Turn): Promise<{ running: RunningHost; session: Session }> {
    const isWarm = this.#running?.process.isRunning;
    if (!isWarm) await this.stop();
    const running = (this.#running ??= await startHost(
      this.member,
      this.host,
      this.settings,
      signal,
    ));
    const opening = (async () => {
      if (!isWarm) await running.process.initialize();
      return running.sessions.open(conversation);
    })();
    const slow = new AbortController();
    const giveUp = (): void => {
      const said = running.process.said();
      slow.abort(new Error(`No ACP answer came in ${START_TIMEOUT_SECS} s. ${said}`));
    };
    const timer = setTimeout(giveUp, START_TIMEOUT_SECS * 1000);
    try {
      return { running, session: await unlessAborted(unlessAborted(opening, signal), slow.signal) };
    } finally {
      clearTimeout(timer);
    }
  }

  #addUsage(turn: Turn, session: Session, listener: TurnListener, response?: PromptResponse): void {
    const { costUsd: reported = 0 } = session.saved;
    const total = listener.sessionCostUsd ?? reported;
    // A total that has fallen was started afresh.
    const cost = total >= reported ? total - reported : total;
    session.saved.costUsd = total;
    const { totalTokens = 0, outputTokens = 0, cachedReadTokens } = response?.usage ?? {};
    if (totalTokens === 0 && cost === 0) return;
    const cached = cachedReadTokens ?? 0;
    this.member.reporter.addUsage({
      task_id: turn.taskId,
      model: this.settings.model,
      // Hosts differ on whether their input counts the cache, and agree on the total.
      input_tokens: Math.max(0, totalTokens - outputTokens - cached),
      output_tokens: outputTokens,
      cached_tokens: cached,
      // opencode gives 0 for a model whose price it does not know.
      cost_usd: cost || undefined,
    });
  }
}

function replyOf(host: HostFacts, { finalText, denied }: TurnListener, reason: StopReason): string {
  // Some hosts end the turn at a refusal, without a word.
  const cause =
    denied && (!finalText || reason === 'cancelled')
      ? `the user denied "${denied}"`
      : CUT_SHORT[reason];
  if (!cause) return finalText;
  const note = `${host.title} stopped early: ${cause}.`;
  if (!finalText) throw new TaskFailure(note);
  return `${finalText}\n\n(${note})`;
}
