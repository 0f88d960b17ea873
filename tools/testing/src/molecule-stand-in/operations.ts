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
    receive: (text, fields) =>
      log.add({ request_body: { params: { message: { parts: [{ text }] } } }, ...fields }),
  };
}

type Operation = (request: SeenRequest, workspace: StandInWorkspace) => StandInAnswer;

const ok = (body: unknown): StandInAnswer => ({ status: 200, body });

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

  'chatFiles.upload'({ body }, { id, log }) {
    const files = (body.files as File[]).map(({ name, type, size }) => {
      const file_id = randomUUID();
      const file = { uri: `platform-pending:${id}/${file_id}`, name, mimeType: type, size };
      log.add({ method: 'chat_upload_receive', request_body: { file_id, ...file } });
      return file;
    });
    return ok({ files });
  },
};
