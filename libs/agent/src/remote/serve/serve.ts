import { setMaxListeners } from 'node:events';
import type { InboxMessage } from '@ligand/contracts';
import type { Unlock } from '@ligand/std/fs';
import { pause } from '@ligand/std/time';
import type { Agent, MessageHandler, ServeEnd, ServeOptions } from '../../agent.js';
import { recordTasks } from '../../audit/record-tasks.js';
import { refuseProblems } from '../../config/problems.js';
import type { AgentInbox } from '../../inbox/agent-inbox.js';
import { explain } from '../../logger.js';
import { FailureStreak } from '../../platform/pacing.js';
import { takeLock } from '../../state/state-lock.js';
import type { Workspace } from '../../workspace.js';
import { checkDuration } from '../arguments.js';
import type { Core } from '../core.js';
import { Dispatcher } from './dispatcher.js';
import { startPushDelivery, type PushDelivery } from './push.js';
import { StateWatch } from './watch-state.js';

/** How long the handler and its reply get to finish, once serving ends. */
const GRACE_MS = 5000;

/** What `serve` needs from the agent that it runs. */
export interface Host {
  readonly agent: Agent;
  readonly core: Core;
  /** Starts afresh: registers, heartbeats and, if it `polls`, fills the inbox. */
  restart(polls: boolean): Promise<void>;
  /** Ends the background work. */
  halt(): Promise<void>;
  /** Tells the platform that the agent has gone. */
  signOff(): Promise<void>;
}

/** One workspace while it is served. */
interface Served {
  readonly workspace: Workspace;
  readonly ending: AbortController;
  readonly dispatcher: Dispatcher;
  readonly watch: StateWatch;
  end?: ServeEnd;
}

/** Serves until every workspace is paused or removed, or `stopping` is aborted. */
export async function serve(
  host: Host,
  handler: MessageHandler,
  options: ServeOptions,
  stopping: AbortSignal,
): Promise<ServeEnd> {
  const { agent, core } = host;
  const inbox = checkOptions(core, handler, options);
  const recorder = options.audit ? recordTasks(core, handler, options.audit) : undefined;
  if (recorder) handler = recorder.handler;
  const ended = new AbortController();
  const { onReply } = options;
  const isPushed = options.push !== undefined;
  const service = { agent, core, inbox, handler, onReply, isPushed, ended: ended.signal };
  const allServed = core.workspaces.map((workspace): Served => {
    const ending = new AbortController();
    const { signal } = ending;
    setMaxListeners(0, signal, ended.signal);
    const dispatcher = new Dispatcher(service, workspace, signal);
    return { workspace, ending, dispatcher, watch: new StateWatch(workspace, signal) };
  });
  const [first] = allServed as [Served];
  const everyMs = options.statePollIntervalMs ?? first.workspace.settings.pollIntervalMs;
  const endAll = (): void => allServed.forEach(({ ending }) => ending.abort());
  stopping.addEventListener('abort', endAll);
  const locks: Unlock[] = [];
  let stopFollowing: (() => void) | undefined;
  let push: PushDelivery | undefined;

  try {
    stopping.throwIfAborted();
    await lockAll(core.workspaces, stopping, locks);
    push =
      options.push && (await startPushDelivery(first.workspace, first.dispatcher, options.push));
    await host.restart(!push);
    await Promise.all(allServed.map(check));
    stopping.throwIfAborted();
    if (!push) stopFollowing = followInbox(inbox, allServed);
    const watching = Promise.all(allServed.map((served) => watch(served, everyMs)));
    const opening = Promise.resolve(push && readBacklog(inbox, first)).then(() => {
      push?.open();
      if (allServed.some(isOpen)) options.onReady?.({ pushUrl: push?.url });
    });
    await Promise.race([watching, opening.then(() => watching)]);
  } catch (error) {
    if (!stopping.aborted) throw error;
  } finally {
    endAll();
    await finishWork(allServed);
    ended.abort();
    await host.halt();
    await push?.close(stopping.aborted && !first.end);
    await host.signOff();
    stopFollowing?.();
    for (const unlock of locks) await unlock();
    await recorder?.close();
  }
  if (allServed.some(({ end }) => !end)) return 'stopped';
  return allServed.some(({ end }) => end === 'paused') ? 'paused' : 'removed';
}

function checkOptions(core: Core, handler: unknown, options: ServeOptions): AgentInbox {
  const { push, statePollIntervalMs: everyMs } = options;
  const faults = {
    'serve needs the inbox, which is switched off': !core.inbox,
    'the handler is not a function': typeof handler !== 'function',
    'statePollIntervalMs must be above zero': everyMs !== undefined && !(everyMs > 0),
    'push works for one workspace only': push && core.workspaces.length > 1,
    'push needs to register, but heartbeat is false': push && core.options.heartbeat === false,
    'push.url must be an http or https address':
      push?.url !== undefined && !(/^https?:\/\//i.test(push.url) && URL.canParse(push.url)),
  };
  const problems = Object.entries(faults).flatMap(([problem, holds]) => (holds ? [problem] : []));
  refuseProblems(problems, 'Correct the arguments of serve.');
  return core.inbox as AgentInbox;
}

/** In one order everywhere, so that two processes never each hold what the other waits for. */
async function lockAll(
  workspaces: readonly Workspace[],
  signal: AbortSignal,
  locks: Unlock[],
): Promise<void> {
  for (const { dir, logger } of workspaces.toSorted((a, b) => (a.dir < b.dir ? -1 : 1))) {
    const onWait = (): void =>
      logger.warn('Another process serves this workspace. This one takes over when that ends.');
    locks.push(await takeLock(dir, 'serve', signal, onWait));
  }
}

const isOpen = ({ ending }: Served): boolean => !ending.signal.aborted;

async function check(served: Served): Promise<void> {
  served.end = await served.watch.check();
  if (served.end) served.ending.abort();
}

/** Its timer is what keeps the process alive. */
async function watch(served: Served, everyMs: number): Promise<void> {
  const pauseMs = checkDuration('statePollIntervalMs', everyMs);
  while (isOpen(served)) {
    await pause(pauseMs, served.ending.signal).catch(() => undefined);
    if (isOpen(served)) await check(served);
  }
}

/** What is on disk is taken at once, so that no arrival overtakes it. */
function followInbox(inbox: AgentInbox, allServed: Served[]): () => void {
  const offer = (message: InboxMessage): void =>
    allServed.forEach(({ dispatcher }) => dispatcher.take(message));
  inbox.stored().forEach(offer);
  return inbox.onMessage(offer);
}

/** Nothing polls for a push agent, so what came before the switch is fetched here. */
async function readBacklog(inbox: AgentInbox, served: Served): Promise<void> {
  const { workspace, dispatcher, ending } = served;
  const failures = new FailureStreak(workspace.logger, workspace.settings.pollIntervalMs);
  for (let failure; (failure = await inbox.catchUp(ending.signal)) && isOpen(served);) {
    const pauseMs = failures.add(`Could not read the inbox: ${explain(failure)}`, failure);
    await pause(pauseMs, ending.signal).catch(() => undefined);
  }
  for (const message of inbox.stored()) dispatcher.take(message);
}

async function finishWork(allServed: Served[]): Promise<void> {
  const waiting = new AbortController();
  const timeUp = pause(GRACE_MS, waiting.signal).catch(() => undefined);
  await Promise.race([
    Promise.all(allServed.map(({ dispatcher }) => dispatcher.settled())),
    timeUp,
  ]);
  waiting.abort();
}
