import { join } from 'node:path';
import { createClient } from '@ligand/client';
import { LigandError } from '@ligand/contracts';
import type { Hub } from '@ligand/hub';
import { codeOf } from '@ligand/std/errors';
import type { Adapter, Connection } from './adapters/adapter.js';
import { commandLine } from './adapters/command-line.js';
import { mcp } from './adapters/mcp.js';
import { counter } from './agents/counter.js';
import { lead } from './agents/lead.js';
import { summariser } from './agents/summariser.js';
import { claimWorkspace } from './claim-workspace.js';
import type { CallTool, DemoAgent } from './demo-agent.js';
import { serve } from './serve.js';

type AnswerListener = (member: Member, answer: string) => void;

/** A demo agent that is online. */
export interface Member {
  readonly id: string;
  readonly name: string;
  readonly adapter: Adapter;
  readonly call: CallTool;
  /** Answers messages until the team stops. Calling it again only changes the listener. */
  serve(listener?: AnswerListener): Promise<void>;
}

export interface Team {
  readonly lead: Member;
  readonly workers: readonly Member[];
}

/** Brings the team online for as long as `use` runs, or until the signal is aborted. */
export async function withTeam(
  hub: Hub,
  stopping: AbortSignal,
  use: (team: Team) => Promise<void>,
): Promise<void> {
  const admin = createClient({ baseUrl: hub.url, token: hub.adminToken });
  const finished = new AbortController();
  const signal = AbortSignal.any([stopping, finished.signal]);
  const connections: Connection[] = [];

  async function bringUp(agent: DemoAgent, adapter: Adapter, parentId?: string): Promise<Member> {
    const { id, token } = await claimWorkspace(admin, agent, parentId);
    const connection = await adapter.connect({
      PLATFORM_URL: hub.url,
      WORKSPACE_ID: id,
      MOLECULE_WORKSPACE_TOKEN: token,
      MOLECULE_AGENT_NAME: agent.name,
      MOLECULE_AGENT_DESCRIPTION: agent.role,
      CONFIGS_DIR: join(hub.dataDir, 'demo'),
    });
    connections.push(connection);
    return toMember(agent, { id, adapter, call: callsOf(agent, connection, signal) }, signal);
  }

  try {
    const head = await bringUp(lead, mcp);
    const workers = [
      await bringUp(counter, await langChainOrMcp(), head.id),
      await bringUp(summariser, commandLine, head.id),
    ];
    await use({ lead: head, workers });
  } finally {
    finished.abort();
    await Promise.all(connections.map((connection) => connection.close()));
  }
}

/** LangChain is large, so the command uses it only in a project that has it. */
async function langChainOrMcp(): Promise<Adapter> {
  try {
    return (await import('./adapters/langchain.js')).langChain;
  } catch (error) {
    if (codeOf(error) === 'ERR_MODULE_NOT_FOUND') return mcp;
    throw error;
  }
}

function callsOf({ name }: DemoAgent, connection: Connection, signal: AbortSignal): CallTool {
  return async (tool, args = {}) => {
    const { text, isError } = await connection.call(tool, args, signal);
    if (!isError) return text;
    throw new LigandError({
      code: 'tool_failed',
      message: `${tool} failed for ${name}. ${text}`,
      hint: 'If the demo team was changed, `ligand demo --data DIR` starts a new one.',
    });
  };
}

function toMember(
  agent: DemoAgent,
  line: Pick<Member, 'id' | 'adapter' | 'call'>,
  signal: AbortSignal,
): Member {
  let listener: AnswerListener | undefined;
  let serving: Promise<void> | undefined;
  const onAnswer = (answer: string): void => listener?.(member, answer);
  const member: Member = {
    ...line,
    name: agent.name,
    serve(newListener) {
      listener = newListener;
      return (serving ??= serve(agent, line.call, { signal, onAnswer }));
    },
  };
  return member;
}
