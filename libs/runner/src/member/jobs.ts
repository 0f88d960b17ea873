import { EventEmitter, once } from 'node:events';
import type { HandlerContext } from '@ligand/agent';
import type { InboxMessage } from '@ligand/contracts';
import { hasCode } from '@ligand/std/errors';
import { listDelegations } from './delegations.js';
import type { Job, MemberState } from './member-state.js';
import { Mutex } from './mutex.js';
import type { LateAnswer, Turn, TurnResult } from './turn.js';

/** How often to ask a platform that does not tell of every delegation's end. */
const ASK_EVERY_MS = 15_000;
const DAY_MS = 24 * 60 * 60 * 1000;
const NO_ANSWER = 'No answer came in a day.';

/** What jobs are run on. */
export interface TurnRunner {
  runTurn(turn: Turn): Promise<TurnResult>;
  /** Called once a turn's result is on the disk, and before anyone is answered. */
  afterTurn(): Promise<void>;
  /** Ends every process. The next turn starts new ones. */
  stop(): Promise<void>;
}

/**
 * Takes each message through its turns, which run one at a time, as they share a folder. A job
 * that has delegated stays open, and is woken by each answer. Its last turn gives the reply.
 */
export class Jobs {
  readonly #turns = new Mutex();
  /** Emits a job's id when an answer for it has come. */
  readonly #wakeUps = new EventEmitter();
  readonly #active = new Set<string>();
  #running: AbortController | undefined;

  constructor(
    private readonly state: MemberState,
    private readonly runner: TurnRunner,
  ) {}

  async handle(message: InboxMessage, context: HandlerContext): Promise<TurnResult> {
    const { activity_id: id } = message;
    const job = (this.state.data.jobs[id] ??= this.#newJob(message.task_id ?? id));
    let isRepeat = message.repeat === true && (!job.result || job.answers.length > 0);
    this.#active.add(id);
    try {
      for (;;) {
        if (job.result?.isQuestion) return job.result;
        if (!job.result || job.answers.length > 0) {
          const run = (): Promise<boolean> => this.#runTurn(job, message, context, isRepeat);
          isRepeat = !(await this.#turns.run(context.signal, run));
        } else if (Object.keys(job.awaited).length > 0) {
          context.release();
          await this.#waitForAnswer(id, job, context);
        } else {
          return job.result;
        }
      }
    } catch (error) {
      const willComeBack = context.signal.aborted && !isCancelled(context.signal);
      if (!willComeBack) this.#drop(id, job);
      // The turn's usage, and how far its conversation has come.
      this.state.save();
      throw error;
    } finally {
      this.#active.delete(id);
    }
  }

  /** Hands a reply to the job that waits for it. False when it answers nothing that is known here. */
  takeAnswer(reply: InboxMessage, { signal, agent }: HandlerContext): Promise<boolean> {
    const { in_reply_to: id = '', peer_id: peerId, text, attachments } = reply;
    // After the turn under way, which may yet learn of this delegation, or read its answer itself.
    return this.#turns.run(signal, async () => {
      const answer = { id, peerId, state: reply.task_state ?? 'completed', text, attachments };
      if (this.#deliver(answer) || this.state.data.seen.includes(id)) return true;
      return !(await agent.inbox?.get(reply.activity_id));
    });
  }

  /** Ends the processes. A turn that was under way is run again, and told so. */
  restart(): void {
    this.#running?.abort();
    void this.#turns.run(new AbortController().signal, () => this.runner.stop());
  }

  /** The answer to a job's question is a new message, which takes over all that the job awaits. */
  #newJob(taskId: string): Job {
    const { jobs } = this.state.data;
    const [askedId = '', asked] =
      Object.entries(jobs).find(([, job]) => job.taskId === taskId && job.result?.isQuestion) ?? [];
    Reflect.deleteProperty(jobs, askedId);
    const { awaited = {}, answers = [] } = asked ?? {};
    return { taskId, turns: 0, awaited, answers, updatedAt: Date.now() };
  }

  /** Says whether the turn was finished, and not cut off by a restart. */
  async #runTurn(
    job: Job,
    message: InboxMessage,
    context: HandlerContext,
    isRepeat: boolean,
  ): Promise<boolean> {
    const running = (this.#running = new AbortController());
    const stop = (): void => running.abort(context.signal.reason);
    context.signal.addEventListener('abort', stop);
    try {
      context.signal.throwIfAborted();
      const turn = this.#turnOf(job, message, context, { isRepeat, signal: running.signal });
      const result = await this.runner.runTurn(turn);
      const answers = job.answers.slice(turn.answers.length);
      Object.assign(job, { result, turns: job.turns + 1, answers, updatedAt: Date.now() });
      this.state.save();
      await this.#forgetOldJobs(context);
      return true;
    } catch (error) {
      if (running.signal.aborted && !context.signal.aborted) return false;
      context.signal.throwIfAborted();
      throw error;
    } finally {
      context.signal.removeEventListener('abort', stop);
      this.#running = undefined;
      await this.runner.afterTurn();
    }
  }

  #turnOf(
    job: Job,
    message: InboxMessage,
    context: HandlerContext,
    run: Pick<Turn, 'isRepeat' | 'signal'>,
  ): Turn {
    return {
      ...run,
      message,
      taskId: job.taskId,
      conversation: JSON.stringify([message.peer_id, message.context_id ?? '']),
      answers: job.result ? job.answers : [],
      earlierText: job.result?.text ?? '',
      number: job.turns,
      get awaited() {
        return new Map(Object.entries(job.awaited));
      },
      toolContext: (signal) => context.toolContext(signal),
      waitFor: (id, peerId) => {
        job.awaited[id] = peerId;
        this.state.save();
      },
      // Only this job's wait ends. Another that awaits the same answer is still woken by it.
      markSeen: (id) => this.#markSeen(job, id),
    };
  }

  async #waitForAnswer(id: string, job: Job, context: HandlerContext): Promise<void> {
    const { signal } = context;
    const self = context.toolContext(signal).membership();
    const askPlatform = async (): Promise<void> => {
      if (await self.supports('tasks')) return;
      const listed = await listDelegations(self, signal);
      const isTooLate = Date.now() - job.updatedAt > DAY_MS;
      await this.#turns.run(signal, () => {
        for (const [awaitedId, peerId] of Object.entries(job.awaited)) {
          const { ending } = listed?.get(awaitedId) ?? {};
          // A row that has no text says only that the peer has been given the task.
          if (ending?.text) this.#deliver(ending);
          else if (isTooLate)
            this.#deliver({ id: awaitedId, peerId, state: 'failed', text: NO_ANSWER });
        }
      });
    };
    const asking = setInterval(() => void askPlatform().catch(() => undefined), ASK_EVERY_MS);
    await once(this.#wakeUps, id, { signal }).finally(() => clearInterval(asking));
  }

  #deliver(answer: LateAnswer): boolean {
    const waiting = Object.entries(this.state.data.jobs).filter(
      // Only the peer that was asked may answer. The hub itself, which is no peer, may too.
      ([, { awaited }]) =>
        Object.hasOwn(awaited, answer.id) && ['', awaited[answer.id]].includes(answer.peerId),
    );
    for (const [id, job] of waiting) {
      job.answers.push({ ...answer, peerId: job.awaited[answer.id] ?? '' });
      this.#markSeen(job, answer.id);
      this.state.save();
      this.#wakeUps.emit(id);
    }
    return waiting.length > 0;
  }

  #markSeen(job: Job, id: string): void {
    Reflect.deleteProperty(job.awaited, id);
    this.state.data.seen.push(id);
  }

  #drop(id: string, job: Job): void {
    for (const awaitedId of Object.keys(job.awaited)) this.#markSeen(job, awaitedId);
    Reflect.deleteProperty(this.state.data.jobs, id);
  }

  /** A checkpoint is needed until its message has left the inbox. */
  async #forgetOldJobs({ agent }: HandlerContext): Promise<void> {
    const { jobs } = this.state.data;
    for (const [id, job] of Object.entries(jobs)) {
      const isDone = job.result && Object.keys(job.awaited).length + job.answers.length === 0;
      if (this.#active.has(id) || !(isDone || Date.now() - job.updatedAt > 30 * DAY_MS)) continue;
      if (!(await agent.inbox?.get(id))) Reflect.deleteProperty(jobs, id);
    }
  }
}

const isCancelled = (signal: AbortSignal): boolean => hasCode(signal.reason, 'task_canceled');
