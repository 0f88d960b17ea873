import { once } from 'node:events';
import { createServer, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text as readText } from 'node:stream/consumers';
import { readMessage } from '@ligand/contracts';
import type { HubAccess, TestWorkspace } from '@ligand/testing';
import { onTestFinished } from 'vitest';

export type Behaviour = (response: ServerResponse, text: string) => unknown;

export const echo: Behaviour = (response, text) =>
  response.end(JSON.stringify({ result: { parts: [{ kind: 'text', text: `re: ${text}` }] } }));
export const hangUp: Behaviour = (response) => response.destroy();
export const stayQuiet: Behaviour = () => undefined;

/** An HTTP server on loopback that takes pushes. */
export interface PushServer {
  readonly url: string;
  behave: Behaviour;
  /** The text of every call so far. */
  readonly heard: string[];
  stop(): Promise<void>;
  /** Listens again, on the same port. */
  resume(): Promise<void>;
}

/** A workspace whose agent is such a server. */
export type PushAgent = TestWorkspace & PushServer;

/** `host` is the name in its URL. */
export async function servePushes(behave: Behaviour, host = '127.0.0.1'): Promise<PushServer> {
  const server = createServer((request, response) => {
    readText(request).then(
      (body) => {
        const { text } = readMessage(body);
        agent.heard.push(text);
        agent.behave(response, text);
      },
      () => response.destroy(),
    );
  });
  const listen = async (port: number): Promise<void> =>
    void (await once(server.listen(port, '127.0.0.1'), 'listening'));
  await listen(0);
  const { port } = server.address() as AddressInfo;
  const agent: PushServer = {
    url: `http://${host}:${port}/a2a`,
    behave,
    heard: [],
    async stop() {
      const closed = new Promise((resolve) => server.close(resolve));
      server.closeAllConnections();
      await closed;
    },
    resume: () => listen(port),
  };
  return agent;
}

/** Starts an agent that ends with the test. `host` is the name that it registers. */
export async function startPushAgent(
  hub: HubAccess,
  behave: Behaviour = echo,
  host?: string,
): Promise<PushAgent> {
  const agent = Object.assign(await servePushes(behave, host), await hub.join('pusher'));
  onTestFinished(async () => {
    // First, so that the hub never calls a port that has been given up.
    await hub.admin.workspaces.remove({ params: agent.params });
    await agent.stop();
  });
  await agent.api.registry.register({
    body: { id: agent.id, url: agent.url, agent_card: { name: 'pusher' } },
  });
  return agent;
}
