import { isEvent, type SocketEvent, type Task } from '@ligand/contracts';
import { messageOf } from '@ligand/std/errors';
import { isRecord } from '@ligand/std/json';
import { isPersonAtTerminal } from '../../ask-person.js';
import type { Team } from '../../connect-to-team.js';
import { shortId } from '../../find-by-id.js';
import { pendingApprovals } from '../approve/pending.js';
import { howToDecide, offerDecision, showApproval } from '../approve/show-approval.js';
import { Narrator } from '../logs/narrator.js';

const say = (text: string): void => void process.stderr.write(`${text}\n`);

/** Shows on stderr what happens in one job, and what its agents need approved. */
export class Progress {
  readonly #narrator: Narrator;
  readonly #tasks = new Set<string>();
  readonly #agents = new Set<string>();
  /** The requests that have been shown. Aborting one takes back the question about it. */
  readonly #approvals = new Map<string, AbortController>();
  #questions = Promise.resolve();

  constructor(
    private readonly team: Team,
    private readonly job: Task,
    private readonly isQuiet: boolean,
  ) {
    this.#narrator = new Narrator(team);
  }

  /** Reads what events cannot tell: all that was there before them, or during a gap. */
  async catchUp(): Promise<void> {
    const tasks = await this.team.admin.tasks.tree({ params: { task_id: this.job.id } });
    for (const { id, target_id } of tasks) this.#join(id, target_id);
    await this.#showApprovals();
  }

  async show(event: SocketEvent): Promise<void> {
    if (isEvent(event, 'TASK_CHANGED') && event.payload.root_id === this.job.root_id)
      this.#join(event.payload.task_id, event.workspace_id);
    if (!this.#agents.has(event.workspace_id)) return;
    // One for another job holds this one up too.
    if (event.event === 'APPROVAL_REQUESTED') return this.#showApprovals();
    if (isEvent(event, 'APPROVAL_APPROVED') || isEvent(event, 'APPROVAL_DENIED'))
      this.#approvals.get(event.payload.approval_id)?.abort();

    const taskId = isRecord(event.payload) && event.payload.task_id;
    if (this.isQuiet || (typeof taskId === 'string' && !this.#tasks.has(taskId))) return;
    const line = await this.#narrator.tell(event);
    // The request is known, and the answer goes to stdout.
    const isOwn =
      isEvent(event, 'TASK_CHANGED') && taskId === this.job.id && event.payload.state !== 'working';
    if (line && !isOwn) say(line);
  }

  /** Lets go of the terminal. */
  async endQuestions(): Promise<void> {
    for (const question of this.#approvals.values()) question.abort();
    await this.#questions;
  }

  #join(taskId: string, agentId: string): void {
    this.#tasks.add(taskId);
    this.#agents.add(agentId);
  }

  async #showApprovals(): Promise<void> {
    const { admin } = this.team;
    for (const approval of await pendingApprovals(admin)) {
      if (!this.#agents.has(approval.workspace_id) || this.#approvals.has(approval.id)) continue;
      const question = new AbortController();
      this.#approvals.set(approval.id, question);
      say(`${showApproval(approval)}\n${howToDecide(shortId(approval.id))}`);
      if (!isPersonAtTerminal()) continue;
      this.#questions = this.#questions
        .then(() => offerDecision(admin, approval, question.signal))
        .catch((error: unknown) => say(messageOf(error)));
    }
  }
}
