import { createAgent, createLogger, type Agent } from '@ligand/agent';
import { LigandError, runTool } from '@ligand/contracts';
import { messageOf } from '@ligand/std/errors';
import { unlessAborted } from '@ligand/std/time';
import { agentOptionsOf, type OwnAgentOptions, type ToolsOptions } from './options.js';
import type { RunSpec } from './to-langchain-tool.js';

/** What a set of tools shares: an agent, from its start until they are closed. */
export interface Session {
  /** Rejects when the platform refuses a token. */
  readonly started: Promise<void>;
  readonly run: RunSpec;
  readonly close: () => Promise<void>;
}

interface RunningAgent {
  readonly agent: Pick<Agent, 'toolContext'>;
  readonly started: Promise<void>;
  readonly stop?: () => Promise<void>;
}

export function openSession(options: ToolsOptions): Session {
  const { agent, started, stop }: RunningAgent = options.agent
    ? { agent: options.agent, started: Promise.resolve() }
    : startAgent(options);
  const calls = new Set<AbortController>();
  let isClosed = false;

  const run: RunSpec = async (spec, args, runSignal) => {
    const call = new AbortController();
    const signal = AbortSignal.any(runSignal ? [call.signal, runSignal] : [call.signal]);
    if (isClosed) call.abort(closedError());
    // Registering may be what gets the agent its token. Inside runTool, a refusal is a result.
    const onceStarted: typeof spec.run = async (context, input) => {
      await unlessAborted(started, signal);
      return spec.run(context, input);
    };
    calls.add(call);
    try {
      return await runTool({ ...spec, run: onceStarted }, agent.toolContext(signal), args);
    } finally {
      calls.delete(call);
    }
  };

  async function close(): Promise<void> {
    isClosed = true;
    for (const call of calls) call.abort(closedError());
    await stop?.();
  }

  return { started, run, close };
}

function startAgent(given: OwnAgentOptions): RunningAgent {
  const options = agentOptionsOf(given);
  const logger = options.logger ?? createLogger({ verbose: options.verbose });
  const agent = createAgent({ ...options, logger });
  const started = agent.start();
  // The caller need not await the start, and would then hear of this only through the model.
  started.catch((error: unknown) => logger.error(messageOf(error)));
  return { agent, started, stop: () => agent.stop() };
}

const closedError = (): LigandError =>
  new LigandError({
    code: 'tools_closed',
    message: 'These tools have been closed.',
    hint: 'The program has to call createTools again.',
  });
