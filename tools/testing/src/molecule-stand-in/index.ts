import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { operations } from './operations.js';
import { readRequest, type SeenRequest } from './read-request.js';
import { newWorkspace, type StandInAnswer, type StandInWorkspace } from './workspace.js';

export type { SeenRequest, StandInAnswer, StandInWorkspace };

/** A server that behaves as Molecule does, with none of the hub's additions. */
export interface MoleculeStandIn {
  readonly url: string;
  addWorkspace(): StandInWorkspace;
  /** The requests so far, or those for one operation, such as `activity.list`. */
  seen(operation?: string): SeenRequest[];
  /** Sees each request first, and may answer in the server's place, or hold it. */
  intercept?: (
    request: SeenRequest,
  ) => StandInAnswer | undefined | Promise<StandInAnswer | undefined>;
  stop(): Promise<void>;
}

/** Starts a stand-in for Molecule in this process, on a free port. */
export async function startMoleculeStandIn(): Promise<MoleculeStandIn> {
  const workspaces = new Map<unknown, StandInWorkspace>();
  const requests: SeenRequest[] = [];

  const server = createServer((incoming, outgoing) => {
    void readRequest(incoming)
      .then(async (request) => {
        requests.push(request);
        return (await standIn.intercept?.(request)) ?? answer(request, workspaces);
      })
      .catch((error: unknown) => refuse(500, String(error)))
      .then(({ status, body, headers }) => {
        outgoing.writeHead(status, { 'content-type': 'application/json', ...headers });
        outgoing.end(body instanceof Uint8Array ? body : JSON.stringify(body));
      });
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');

  const standIn: MoleculeStandIn = {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    addWorkspace() {
      const workspace = newWorkspace();
      workspaces.set(workspace.id, workspace);
      return workspace;
    },
    seen: (operation) => requests.filter((seen) => !operation || seen.operation === operation),
    async stop() {
      const closed = once(server.close(), 'close');
      server.closeAllConnections();
      await closed;
    },
  };
  return standIn;
}

function answer(
  request: SeenRequest,
  workspaces: Map<unknown, StandInWorkspace>,
): StandInAnswer | Promise<StandInAnswer> {
  const { operation, route, params, body, headers } = request;
  if (operation === 'health.check') return { status: 200, body: { status: 'ok' } };
  const serve = operations[operation];
  const workspace = workspaces.get(params.id ?? body[route?.metadata.subjectField ?? '']);
  if (!serve || !workspace) return refuse(404, 'not found');
  const isToPeer = route?.metadata.auth === 'peer';
  const caller = isToPeer ? workspaces.get(headers['x-workspace-id']) : workspace;
  // With no live token, the registry lets anyone in, but the workspace's routes refuse a dead one.
  const isOpen = !caller?.token && (route?.metadata.auth !== 'workspace' || !headers.authorization);
  const isLetIn = isOpen || headers.authorization === `Bearer ${caller?.token ?? ''}`;
  if (!isLetIn) return refuse(401, 'invalid workspace auth token');
  return serve(request, workspace, workspaces);
}

const refuse = (status: number, error: string): StandInAnswer => ({ status, body: { error } });
