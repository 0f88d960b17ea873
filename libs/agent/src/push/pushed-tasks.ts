import { randomUUID } from 'node:crypto';
import { LigandError } from '@ligand/contracts';
import type { Ending } from './recent-runs.js';

const MOST_TASKS = 1000;
const MOST_CHARACTERS = 32 * 2 ** 20;

/** A task as a caller is told of it. */
export interface TaskView {
  readonly id: string;
  readonly contextId: string;
  readonly state: string;
  /** The answer, the question, the progress or the cause of a failure. */
  readonly text: string;
}

/** The platform's own record, for the tasks that went on after their call, or before a restart. */
export interface PlatformTasks {
  get(id: string): Promise<TaskView | undefined>;
  cancel(id: string): Promise<TaskView | undefined>;
}

interface Entry {
  view: TaskView;
  /** Set while its handler runs, or waits to. */
  running?: AbortController;
}

/** The latest tasks that were pushed. It forgets the oldest that have ended, and never one under way. */
export class PushedTasks {
  readonly #entries = new Map<string, Entry>();
  #characters = 0;

  constructor(private readonly platform?: PlatformTasks) {}

  /** Runs a task's message. It gives up on the work as soon as the task is canceled. */
  async run(
    { id, contextId }: Pick<TaskView, 'id' | 'contextId'>,
    work: (canceled: AbortSignal) => Promise<Ending>,
  ): Promise<Ending> {
    const running = new AbortController();
    this.#set({ view: { id, contextId, state: 'working', text: '' }, running });
    const canceled = new Promise<Ending>((resolve) =>
      running.signal.addEventListener('abort', () => resolve({ reply: '', state: 'canceled' })),
    );
    const ending = await Promise.race([canceled, work(running.signal)]);
    this.#set({ view: { id, contextId, state: ending.state ?? 'completed', text: ending.reply } });
    return ending;
  }

  async get(id: string): Promise<TaskView | undefined> {
    const entry = this.#entries.get(id);
    if (entry && (entry.running || !isOpen(entry.view))) return entry.view;
    return (await this.platform?.get(id)) ?? entry?.view;
  }

  /** Gives the task as it then is, which is not `canceled` if it had ended. */
  async cancel(id: string): Promise<TaskView | undefined> {
    // First, or the platform would take the end of the run for the agent's answer.
    const onPlatform = await this.platform?.cancel(id);
    const entry = this.#entries.get(id);
    if (!entry || (onPlatform && onPlatform.state !== 'canceled')) return onPlatform;
    if (!isOpen(entry.view)) return entry.view;
    const view = { ...entry.view, state: 'canceled', text: '' };
    this.#set({ view });
    entry.running?.abort(
      new LigandError({
        code: 'task_canceled',
        message: 'The task was canceled.',
        hint: 'Stop working on it.',
      }),
    );
    return view;
  }

  #set(entry: Entry): void {
    const { id, text } = entry.view;
    this.#characters += text.length - (this.#entries.get(id)?.view.text.length ?? 0);
    this.#entries.delete(id);
    this.#entries.set(id, entry);
    for (const [oldId, { view, running }] of this.#entries) {
      if (this.#entries.size <= MOST_TASKS && this.#characters <= MOST_CHARACTERS) break;
      if (running) continue;
      this.#entries.delete(oldId);
      this.#characters -= view.text.length;
    }
  }
}

const isOpen = ({ state }: TaskView): boolean => state === 'working' || state === 'input-required';

export const agentMessage = (text: string): object => ({
  kind: 'message',
  role: 'agent',
  messageId: randomUUID(),
  parts: [{ kind: 'text', text }],
});

/** In the form of A2A 0.3. */
export function asA2aTask({ id, contextId, state, text }: TaskView): object {
  const task = { kind: 'task', id, contextId, status: { state } };
  if (!text) return task;
  return state === 'completed'
    ? { ...task, artifacts: [{ artifactId: 'answer', parts: [{ kind: 'text', text }] }] }
    : { ...task, status: { state, message: agentMessage(text) } };
}
