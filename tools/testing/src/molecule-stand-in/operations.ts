import { randomUUID } from 'node:crypto';
import { platformContract, type Activity } from '@ligand/contracts';
import { ActivityLog } from './activity-log.js';
import type { SeenRequest } from './read-request.js';

export interface StandInAnswer {
  status: number;
  body: unknown;
  headers?: Record<string, string>;
}

/** A polling workspace. A test revokes its token by changing it. */
export interface StandInWorkspace {
  readonly id: string;
  /** Empty until the first registration makes one. */
  token: string;
  readonly inboundSecret: string;
  readonly log: ActivityLog;
  /** The uploads that have not been acknowledged, by id. */
  readonly pendingFiles: Map<unknown, File>;
  /** The gzipped tars that it may download, by the plugin's name. */
  readonly plugins: Map<unknown, Uint8Array>;
  /** Stores a message from the user or, with a `source_id`, from a peer. */
  receive(text: string, fields?: Partial<Activity>): Activity;
}

export function newWorkspace(): StandInWorkspace {
  const id = randomUUID();
  const log = new ActivityLog(id);
  return {
    id,
    token: `token-${randomUUID()}`,
    inboundSecret: `secret-${randomUUID()}`,
    log,
    pendingFiles: new Map(),
    plugins: new Map(),
    receive: (text, fields) =>
      log.add({ request_body: { params: { message: { parts: [{ text }] } } }, ...fields }),
  };
}

type Operation = (
  request: SeenRequest,
  workspace: StandInWorkspace,
) => StandInAnswer | Promise<StandInAnswer>;

const ok = (body: unknown): StandInAnswer => ({ status: 200, body });

const NO_FILE: StandInAnswer = { status: 404, body: { error: 'no such upload' } };

const numberIn = (text: string | undefined): number | undefined =>
  text ? Number(text) : undefined;

/** What Molecule does for a caller that it has let in. */
export const operations: Readonly<Record<string, Operation>> = {
  'registry.register'(_, workspace) {
    const auth_token = workspace.token ? undefined : (workspace.token = `token-${randomUUID()}`);
    return ok({ status: 'registered', delivery_mode: 'poll', auth_token });
  },

  'registry.heartbeat': (_, { inboundSecret }) =>
    ok({ status: 'ok', platform_inbound_secret: inboundSecret }),

  'activity.list'({ query }, { log }) {
    const { type, peer_id, since_id, before_ts } = query;
    const numbers = { limit: numberIn(query.limit), since_secs: numberIn(query.since_secs) };
    const known = { type, peer_id, since_id, before_ts, ...numbers };
    const rows = log.list(platformContract.activity.list.query.parse(known));
    return rows ? ok(rows) : { status: 410, body: { error: 'the cursor is gone' } };
  },

  'activity.notify'({ body }, { log }) {
    log.add({ method: 'notify', response_body: { result: body.message } });
    return ok({ status: 'sent' });
  },

  'a2a.send'({ body, headers }, { log }) {
    const method = String(body.method);
    log.add({
      method,
      source_id: headers['x-workspace-id']?.toString() ?? null,
      request_body: body,
    });
    return ok({ status: 'queued', delivery_mode: 'poll', method });
  },

  'chatFiles.upload'({ body }, { id, log, pendingFiles }) {
    const files = (body.files as File[]).map((upload) => {
      const { name, type, size } = upload;
      const file_id = randomUUID();
      pendingFiles.set(file_id, upload);
      const file = { uri: `platform-pending:${id}/${file_id}`, name, mimeType: type, size };
      log.add({ method: 'chat_upload_receive', request_body: { file_id, ...file } });
      return file;
    });
    return ok({ files });
  },

  async 'chatFiles.readPending'({ params }, { pendingFiles }) {
    const file = pendingFiles.get(params.file_id);
    if (!file) return NO_FILE;
    const headers = { 'content-type': file.type || 'application/octet-stream' };
    return { ...ok(new Uint8Array(await file.arrayBuffer())), headers };
  },

  'plugins.download'({ params }, { plugins }) {
    const archive = plugins.get(params.name);
    if (!archive) return { status: 404, body: { error: 'plugin not found' } };
    return { ...ok(archive), headers: { 'content-type': 'application/gzip' } };
  },

  // A polling workspace has no container to install into.
  'plugins.install': () => ({ status: 503, body: { error: 'workspace container not running' } }),

  'chatFiles.ackPending': ({ params }, { pendingFiles }) =>
    pendingFiles.delete(params.file_id) ? ok({ acked: true }) : NO_FILE,
};
