import { randomUUID } from 'node:crypto';
import type { Activity } from '@ligand/contracts';
import { ActivityLog } from './activity-log.js';
import type { SeenRequest } from './read-request.js';

export interface StandInAnswer {
  status: number;
  body: unknown;
  headers?: Record<string, string>;
}

/** A workspace that polls, unless it has `onPush`. */
export interface StandInWorkspace {
  readonly id: string;
  /** Empty while it has no live token. A test revokes it by changing it. */
  token: string;
  /** `awaiting_agent` is also what Molecule calls an agent that has died. */
  status: 'online' | 'awaiting_agent' | 'paused';
  /** Gives the body of a push agent's answer. */
  onPush?: (request: Record<string, unknown>) => unknown;
  readonly inboundSecret: string;
  readonly log: ActivityLog;
  /** The ids of its delegations, by idempotency key. */
  readonly keys: Map<unknown, string>;
  /** The uploads that have not been acknowledged, by id. */
  readonly pendingFiles: Map<unknown, File>;
  /** The gzipped tars that it may download, by the plugin's name. */
  readonly plugins: Map<unknown, Uint8Array>;
  /** Stores a message from the user or, with a `source_id`, from a peer. */
  receive(text: string, fields?: Partial<Activity>): Activity;
}

export type Operation = (
  request: SeenRequest,
  workspace: StandInWorkspace,
  all: ReadonlyMap<unknown, StandInWorkspace>,
) => StandInAnswer | Promise<StandInAnswer>;

export const ok = (body: unknown): StandInAnswer => ({ status: 200, body });

export function newWorkspace(): StandInWorkspace {
  const id = randomUUID();
  const log = new ActivityLog(id);
  return {
    id,
    token: `token-${randomUUID()}`,
    status: 'online',
    inboundSecret: `secret-${randomUUID()}`,
    log,
    keys: new Map(),
    pendingFiles: new Map(),
    plugins: new Map(),
    receive: (text, fields) =>
      log.add({ request_body: { params: { message: { parts: [{ text }] } } }, ...fields }),
  };
}

/** Gives a workspace a message, and gives the body that its sender gets. */
export function deliver(
  { log, onPush }: StandInWorkspace,
  source_id: string | null,
  request_body: Record<string, unknown>,
): unknown {
  const method = String(request_body.method);
  const response_body = onPush?.(request_body);
  log.add({ method, source_id, request_body, response_body });
  return response_body ?? { delivery_mode: 'poll', method, status: 'queued' };
}
