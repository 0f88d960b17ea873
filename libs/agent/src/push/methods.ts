import type { IncomingHttpHeaders } from 'node:http';
import type { A2aRequest, InboxMessage } from '@ligand/contracts';
import { readTaskMarks } from '@ligand/contracts/internal/wire';
import { isRecord } from '@ligand/std/json';
import { rpcError, rpcResult, type Answer } from './json-rpc.js';
import { agentMessage, asA2aTask, PushedTasks, type PlatformTasks } from './pushed-tasks.js';
import { messageInPush, repeatKeyOf } from './read-push.js';
import { RecentRuns, type Ending } from './recent-runs.js';

const FAILED = 'The agent failed on this message. Its log has the cause.';

/** Runs the handler. It never rejects. */
export type Run = (
  message: InboxMessage,
  call: A2aRequest,
  canceled: AbortSignal,
) => Promise<Ending>;

/** The methods that A2A 0.3 demands of an agent whose card offers neither streams nor notifications. */
export class A2aMethods {
  readonly #runs = new RecentRuns();
  readonly #tasks: PushedTasks;

  constructor(
    private readonly run: Run,
    platform?: PlatformTasks,
  ) {
    this.#tasks = new PushedTasks(platform);
  }

  async answer(call: A2aRequest, headers: IncomingHttpHeaders): Promise<Answer> {
    const { id, method = '' } = call;
    if (method === 'message/send') return this.#send(call, headers);
    if (method === 'tasks/get' || method === 'tasks/cancel') return this.#aboutTask(call);
    if (method === 'message/stream' || method === 'tasks/resubscribe')
      return rpcError('unsupported', 'This agent does not stream. Use message/send.', { id });
    if (method.startsWith('tasks/pushNotificationConfig/'))
      return rpcError('noNotifications', 'This agent sends no notifications.', { id });
    return rpcError('method', 'This agent takes message/send, tasks/get and tasks/cancel.', { id });
  }

  async #send(call: A2aRequest, headers: IncomingHttpHeaders): Promise<Answer> {
    if (!call.params?.message?.parts)
      return rpcError('params', 'params.message.parts is missing.', { id: call.id });
    const message = messageInPush(call, headers);
    if (!message) return rpcError('params', 'The call holds no message.', { id: call.id });
    const key = repeatKeyOf(call, message);
    const id = message.task_id ?? readTaskMarks(call).taskId ?? key;
    const ids = { id, contextId: message.context_id ?? id };
    const running = this.#runs.once(key, () =>
      this.#tasks.run(ids, async (canceled) => {
        const ending = await this.run(message, call, canceled);
        return ending.state === 'failed' ? { ...ending, reply: FAILED } : ending;
      }),
    );

    const { configuration }: Record<string, unknown> = call.params;
    // The hub takes an answer to mean that it need not push again, so its own calls are kept open.
    if (isRecord(configuration) && configuration.blocking === false && !message.task_id) {
      const task = await this.#tasks.get(id);
      if (task) return rpcResult(call.id, asA2aTask(task));
    }
    const { reply: text, state } = await running;
    if (state === 'failed') return rpcError('internal', text, { id: call.id });
    if (!state) return rpcResult(call.id, agentMessage(text));
    // The agent tells the platform of the end, so nobody has to ask for it.
    const metadata = { reports_back: true };
    return rpcResult(call.id, { ...asA2aTask({ ...ids, state, text }), metadata });
  }

  async #aboutTask({ id, method, params }: A2aRequest): Promise<Answer> {
    const { id: taskId }: Record<string, unknown> = params ?? {};
    if (typeof taskId !== 'string') return rpcError('params', 'params.id is missing.', { id });
    const isCancel = method === 'tasks/cancel';
    const task = await (isCancel ? this.#tasks.cancel(taskId) : this.#tasks.get(taskId));
    if (!task) return rpcError('noTask', 'This agent knows no task with that id.', { id });
    if (isCancel && task.state !== 'canceled')
      return rpcError('notCancelable', `The task is ${task.state}.`, { id });
    return rpcResult(id, asA2aTask(task));
  }
}
