import { createAgent, createLogger, type Agent, type Logger, type ServeEnd } from '@ligand/agent';
import { saveToken, startInboxAfter } from '@ligand/agent/internal';
import { LigandError } from '@ligand/contracts';
import type { RunMemberOptions } from '@ligand/runner';
import { messageOf } from '@ligand/std/errors';
import { reportFailure } from '../../report-failure.js';
import { untilStopped } from '../../until-stopped.js';
import { CursorFile, readCursorFile } from './cursor-file.js';
import { EXIT_CODES, type ConnectFlags } from './flags.js';
import { loadHandler } from './load-handler.js';
import { planOf, type Plan } from './plan.js';

const say = (line: string): void => void process.stdout.write(`${line}\n`);

/** Serves until the workspace or a signal ends it, and gives the exit code. */
export async function runConnect(flags: ConnectFlags): Promise<number> {
  const stopping = new AbortController();
  void untilStopped().then(() => stopping.abort());
  // A command has a process group of its own, so a closed terminal would not end it.
  if (!flags.handler) process.on('SIGHUP', () => stopping.abort());
  try {
    const logger = createLogger({ name: 'molecule', verbose: flags.verbose });
    await connect(planOf(flags, process.env), logger, stopping.signal);
  } catch (error) {
    if (stopping.signal.aborted) return EXIT_CODES.ended;
    await reportFailure(error);
    const isBadHandler = error instanceof LigandError && error.code === 'invalid_handler';
    return isBadHandler ? EXIT_CODES.handler : EXIT_CODES.usage;
  }
  return EXIT_CODES.ended;
}

async function connect(plan: Plan, logger: Logger, signal: AbortSignal): Promise<void> {
  const { push, cursorFile, agent: options } = plan;
  const agent = createAgent({ ...options, logger });
  const serve = await prepare(plan, agent, logger);
  const startAfter = cursorFile && readCursorFile(cursorFile);

  // `serve` rides out a failed registration, and a person at a terminal wants to hear of it. This
  // one chooses polling, so a push agent whose token works already leaves registering to `serve`.
  const isKnown = push && (await succeeds(agent.heartbeat({ signal })));
  const token = isKnown ? options.token : await agent.register({ signal });
  try {
    if (token) saveToken(options, token);
  } catch (error) {
    logger.warn(`Could not save the token: ${messageOf(error)}`);
  }
  if (startAfter) startInboxAfter(options, startAfter);

  const cursor =
    cursorFile && agent.inbox ? new CursorFile(cursorFile, agent.inbox, logger) : undefined;
  const served = new AbortController();
  const following = cursor?.followUntil(served.signal);
  try {
    const end = await serve(token, {
      signal,
      push,
      onReady: () => say(statusLine(plan)),
      onMessage: (message) => cursor?.expect(message.activity_id),
    });
    if (end !== 'stopped') say(`The workspace was ${end}.`);
  } finally {
    served.abort();
    await following;
  }
}

const succeeds = (call: Promise<unknown>): Promise<boolean> =>
  call.then(
    () => true,
    () => false,
  );

type Serve = (
  token: string | undefined,
  options: Pick<RunMemberOptions, 'signal' | 'push' | 'onReady' | 'onMessage'>,
) => Promise<ServeEnd>;

/** Loads the work, so that a bad handler is found before anything is sent. */
async function prepare(plan: Plan, agent: Agent, logger: Logger): Promise<Serve> {
  const { work } = plan;
  if ('runtime' in work) {
    const { runMember } = await import('@ligand/runner');
    return (token, options) =>
      runMember({ ...work, ...options, agent: { ...plan.agent, token, logger } });
  }
  const handler = await loadHandler(work.handler);
  return (_token, { onMessage, ...options }) =>
    agent.serve((message, context) => {
      onMessage?.(message);
      return handler(message, context);
    }, options);
}

function statusLine({ agent, push }: Plan): string {
  const delivery = push ? `push url=${push.url}` : `poll interval=${agent.pollIntervalMs / 1000}s`;
  return `Connected: workspace=${agent.workspaceId} platform=${agent.platformUrl} delivery=${delivery}`;
}
