import {
  isEvent,
  type EventName,
  type EventPayload,
  type SocketEvent,
  type TaskDetail,
} from '@ligand/contracts';
import { nameOf, type Team } from '../../connect-to-team.js';
import { shortId } from '../../find-by-id.js';
import { excerpt } from '../../wording.js';

const LONGEST_QUOTE = 200;
const quote = (text: string): string => excerpt(text, LONGEST_QUOTE);

type Phrases = { [Name in EventName]?: (payload: EventPayload<Name>) => string | undefined };

/** What follows the agent's name. An event that is not here is too frequent or too small to show. */
const PHRASES: Phrases = {
  WORKSPACE_AWAITING_AGENT: () => 'was added',
  WORKSPACE_PROVISIONING: () => 'is starting',
  WORKSPACE_ONLINE: () => 'is online',
  WORKSPACE_OFFLINE: () => 'is offline',
  WORKSPACE_PAUSED: () => 'is paused',
  WORKSPACE_REMOVED: () => 'was removed',
  WORKSPACE_DEGRADED: ({ sample_error }) => `is in trouble: ${quote(sample_error)}`,
  APPROVAL_REQUESTED: ({ approval_id, action }) =>
    `asks for approval (${shortId(approval_id)}): ${quote(action)}`,
  APPROVAL_APPROVED: ({ approval_id, decided_by }) =>
    `had ${shortId(approval_id)} approved (${quote(decided_by)})`,
  APPROVAL_DENIED: ({ approval_id, decided_by }) =>
    `had ${shortId(approval_id)} denied (${quote(decided_by)})`,
  BUDGET_EXCEEDED: () => 'has used up its budget',
  LOOP_STOPPED: ({ messages }) => `was stopped in a loop, after ${messages} messages`,
  CRON_EXECUTED: ({ schedule_name }) => `ran its schedule ${quote(schedule_name)}`,
  CRON_SKIPPED: ({ schedule_name, reason }) =>
    `skipped its schedule ${quote(schedule_name)}: ${quote(reason)}`,
  ACTIVITY_LOGGED: ({ activity_type, summary }) =>
    ['agent_log', 'error'].includes(activity_type) && summary
      ? `logs: ${quote(summary)}`
      : undefined,
};

/** Puts events into words, one line each. Give it them in order, as it leaves out what it has said. */
export class Narrator {
  #agents: Team['agents'];
  /** For each agent, the last thing of each kind that was told of it. */
  readonly #last = new Map<string, string>();

  constructor(private readonly team: Team) {
    this.#agents = team.agents;
  }

  async tell(event: SocketEvent): Promise<string | undefined> {
    const phrase = await this.#phrase(event);
    return phrase && `${await this.#name(event.workspace_id)} ${phrase}`;
  }

  async #phrase(event: SocketEvent): Promise<string | undefined> {
    const agent = event.workspace_id;
    if (isEvent(event, 'TASK_CHANGED')) {
      const { task_id, state } = event.payload;
      if (!this.#isNew(`task of ${agent}`, task_id + state)) return undefined;
      // A task that has been pruned leaves nothing to tell.
      const task = await this.team.admin.tasks.get({ params: { task_id } }).catch(() => undefined);
      return task && this.#taskPhrase(task, state);
    }
    if (isEvent(event, 'AGENT_MESSAGE')) {
      const { message } = event.payload;
      const answer = this.#last.get(`answer of ${agent}`);
      this.#last.delete(`answer of ${agent}`);
      return answer && message.includes(answer) ? undefined : `says: ${quote(message)}`;
    }
    if (isEvent(event, 'TRANSCRIPT_LINE')) {
      const { id, kind, status, text } = event.payload;
      if (kind === 'error') return `has a problem: ${quote(text)}`;
      if (status === 'failed') return `could not finish: ${quote(text)}`;
      return kind === 'tool_call' &&
        this.#isNew(`call of ${agent}`, id + text) &&
        status !== 'completed'
        ? `calls ${quote(text)}`
        : undefined;
    }
    const phrase = PHRASES[event.event as EventName] as ((payload: unknown) => string) | undefined;
    return phrase?.(event.payload);
  }

  async #taskPhrase(task: TaskDetail, state: string): Promise<string | undefined> {
    const { id, sender_id, target_id, preview, answer_text, status_text } = task;
    const sender = await this.#name(sender_id);
    if (state === 'submitted') return `was asked by ${sender} (${shortId(id)}): ${quote(preview)}`;
    if (state === 'working') return `works on ${shortId(id)}`;
    const text = state === 'completed' ? answer_text : status_text;
    // An answer to the user also comes as a message.
    if (sender_id === null) this.#last.set(`answer of ${target_id}`, text.slice(0, LONGEST_QUOTE));
    if (state === 'completed') return `answered ${sender}: ${quote(text)}`;
    if (state === 'input-required') return `asks ${sender}: ${quote(text)}`;
    return `has ${shortId(id)} ${state}: ${quote(text)}`;
  }

  #isNew(topic: string, news: string): boolean {
    const isNew = this.#last.get(topic) !== news;
    this.#last.set(topic, news);
    return isNew;
  }

  /** An agent may have joined since the list was read. */
  async #name(id: string | null): Promise<string> {
    if (id && !this.#agents.some((agent) => agent.id === id) && this.#isNew(`look-up of ${id}`, id))
      this.#agents = [
        ...(await this.team.admin.workspaces.list().catch(() => [])),
        ...this.#agents,
      ];
    return nameOf(this.#agents, id);
  }
}
