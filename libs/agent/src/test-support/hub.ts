import { randomUUID } from 'node:crypto';
import { messageSend } from '@ligand/contracts';
import type { HostedHub, TestWorkspace } from '@ligand/testing';
import { afterAll } from 'vitest';
import type { AgentOptions } from '../index.js';
import { temporaryDir, testAgent, type TestAgent } from './fixtures.js';

export interface Member extends Pick<TestWorkspace, 'id' | 'params' | 'api'> {
  readonly options: AgentOptions;
  /** Not yet started. */
  readonly agent: TestAgent;
  /** Writes to it as the user. */
  readonly send: (text: string) => Promise<unknown>;
}

/** Keeps a hub for one test file. `join` adds a root workspace with a state folder of its own. */
export function useHub(hub: HostedHub): { join: (more?: AgentOptions) => Promise<Member> } {
  afterAll(() => hub.stop());
  async function join(more: AgentOptions = {}): Promise<Member> {
    const { id, token, params, api } = await hub.join(`agent-${randomUUID()}`);
    const options = { platformUrl: hub.url, workspaceId: id, token, stateDir: temporaryDir() };
    const send = (text: string): Promise<unknown> =>
      hub.admin.a2a.send({ params, body: messageSend({ text, messageId: randomUUID() }) });
    return { id, params, api, options, send, agent: testAgent({ ...options, ...more }) };
  }
  return { join };
}
