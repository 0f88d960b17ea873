import { join } from 'node:path';
import { createClient } from '@ligand/client';
import type { Hub } from '@ligand/hub';
import { counter } from './agents/counter.js';
import { lead } from './agents/lead.js';
import { summariser } from './agents/summariser.js';
import { claimWorkspace } from './claim-workspace.js';
import { connect, type Connection } from './connect.js';
import type { CallTool, DemoAgent } from './demo-agent.js';
import { serve } from './serve.js';

type AnswerListener = (name: string, answer: string) => void;

/** A demo agent that is online. */
export interface Member {
  readonly id: string;
  readonly name: string;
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

  async function bringUp(agent: DemoAgent, parentId?: string): Promise<Member> {
    const { name, role: description } = agent;
    const { id, token } = await claimWorkspace(admin, agent, parentId);
    const identity = { platformUrl: hub.url, workspaceId: id, token, card: { name, description } };
    const connection = await connect({ ...identity, stateDir: join(hub.dataDir, 'demo') }, signal);
    connections.push(connection);
    return toMember(id, agent, connection.call, signal);
  }

  try {
    const head = await bringUp(lead);
    const workers = [await bringUp(counter, head.id), await bringUp(summariser, head.id)];
    await use({ lead: head, workers });
  } finally {
    finished.abort();
    await Promise.all(connections.map((connection) => connection.close()));
  }
}

function toMember(id: string, agent: DemoAgent, call: CallTool, signal: AbortSignal): Member {
  const { name } = agent;
  let listener: AnswerListener | undefined;
  let serving: Promise<void> | undefined;
  const onAnswer = (answer: string): void => listener?.(name, answer);
  return {
    id,
    name,
    call,
    serve(newListener) {
      listener = newListener;
      return (serving ??= serve(agent, call, { signal, onAnswer }));
    },
  };
}
