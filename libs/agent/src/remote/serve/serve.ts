import { setMaxListeners } from 'node:events';
import type { InboxMessage } from '@ligand/contracts';
import { pause } from '@ligand/contracts/internal';
import { recordTasks } from '../../audit/record-tasks.js';
import { refuseProblems } from '../../config/problems.js';
import type { Agent } from '../../create-agent.js';
import type { AgentInbox } from '../../inbox/agent-inbox.js';
import { explain } from '../../logger.js';
import { FailureStreak } from '../../platform/pacing.js';
import type { Workspace } from '../../workspace.js';
import { checkDuration } from '../arguments.js';
import type { Core } from '../core.js';
import { takeLock, type Release } from '../process-lock.js';
import { Desk } from './desk.js';
import { startPushDelivery, type PushDelivery } from './push.js';
import type { MessageHandler, ServeEnd, ServeOptions } from './types.js';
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
}

/** One workspace while it is served. */
interface Post {
  readonly workspace: Workspace;
  readonly ending: AbortController;
  readonly desk: Desk;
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
  const service = { agent, core, inbox, handler, onReply: options.onReply, ended: ended.signal };
  const posts = core.workspaces.map((workspace): Post => {
    const ending = new AbortController();
    const { signal } = ending;
    setMaxListeners(0, signal, ended.signal);
    const desk = new Desk(service, workspace, signal);
    return { workspace, ending, desk, watch: new StateWatch(workspace, signal) };
  });
  const [first] = posts as [Post];
  const everyMs = options.statePollIntervalMs ?? first.workspace.settings.pollIntervalMs;
  const endAll = (): void => posts.forEach(({ ending }) => ending.abort());
  stopping.addEventListener('abort', endAll);
  const releases: Release[] = [];
  let push: PushDelivery | undefined;

  try {
    stopping.throwIfAborted();
    await lockAll(core.workspaces, stopping, releases);
    push = options.push && (await startPushDelivery(first.workspace, first.desk, options.push));
    await host.restart(!push);
    await Promise.all(posts.map(check));
    stopping.throwIfAborted();
    if (!push) releases.push(followInbox(inbox, posts));
    const watching = Promise.all(posts.map((post) => watch(post, everyMs)));
    const opening = Promise.resolve(push && readBacklog(inbox, first)).then(() => {
      push?.open();
      if (posts.some(isOpen)) options.onReady?.({ pushUrl: push?.url });
    });
    await Promise.race([watching, opening.then(() => watching)]);
  } catch (error) {
    if (!stopping.aborted) throw error;
  } finally {
    endAll();
    await finishWork(posts);
    ended.abort();
    await host.halt();
    await push?.close(stopping.aborted && !first.end);
    for (const release of releases) release();
    await recorder?.close();
  }
  if (posts.some(({ end }) => !end)) return 'stopped';
  return posts.some(({ end }) => end === 'paused') ? 'paused' : 'removed';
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
  releases: Release[],
): Promise<void> {
  for (const { dir, logger } of workspaces.toSorted((a, b) => (a.dir < b.dir ? -1 : 1))) {
    const onWait = (): void =>
      logger.warn('Another process serves this workspace. This one takes over when that ends.');
    releases.push(await takeLock(dir, 'serve', signal, onWait));
  }
}

const isOpen = ({ ending }: Post): boolean => !ending.signal.aborted;

async function check(post: Post): Promise<void> {
  post.end = await post.watch.check();
  if (post.end) post.ending.abort();
}

/** Its timer is what keeps the process alive. */
async function watch(post: Post, everyMs: number): Promise<void> {
  const pauseMs = checkDuration('statePollIntervalMs', everyMs);
  while (isOpen(post)) {
    await pause(pauseMs, post.ending.signal).catch(() => undefined);
    if (isOpen(post)) await check(post);
  }
}

/** What is on disk is taken at once, so that no arrival overtakes it. */
function followInbox(inbox: AgentInbox, posts: Post[]): Release {
  const offer = (message: InboxMessage): void => posts.forEach(({ desk }) => desk.take(message));
  inbox.stored().forEach(offer);
  return inbox.onMessage(offer);
}

/** Nothing polls for a push agent, so what came before the switch is fetched here. */
async function readBacklog(inbox: AgentInbox, post: Post): Promise<void> {
  const { workspace, desk, ending } = post;
  const failures = new FailureStreak(workspace.logger, workspace.settings.pollIntervalMs);
  for (let failure; (failure = await inbox.catchUp(ending.signal)) && isOpen(post);) {
    const pauseMs = failures.add(`Could not read the inbox: ${explain(failure)}`, failure);
    await pause(pauseMs, ending.signal).catch(() => undefined);
  }
  for (const message of inbox.stored()) desk.takeBacklog(message);
}

async function finishWork(posts: Post[]): Promise<void> {
  const waiting = new AbortController();
  const timeUp = pause(GRACE_MS, waiting.signal).catch(() => undefined);
  await Promise.race([Promise.all(posts.map(({ desk }) => desk.settled())), timeUp]);
  waiting.abort();
}
