import { randomUUID } from 'node:crypto';
import { platformContract } from '@ligand/contracts';
import { delegationOperations } from './delegations.js';
import { deliver, ok, type Operation, type StandInAnswer } from './workspace.js';

const NO_FILE: StandInAnswer = { status: 404, body: { error: 'no such upload' } };

const numberIn = (text: string | undefined): number | undefined =>
  text ? Number(text) : undefined;

/** What Molecule does for a caller that it has let in. */
export const operations: Readonly<Record<string, Operation>> = {
  ...delegationOperations,

  // It ends a pause, and gives a new token to a workspace whose last one was revoked.
  'registry.register'(_, workspace) {
    workspace.status = 'online';
    const auth_token = workspace.token ? undefined : (workspace.token = `token-${randomUUID()}`);
    return ok({ status: 'registered', delivery_mode: 'poll', auth_token });
  },

  'registry.heartbeat'(_, workspace) {
    if (workspace.status !== 'paused') workspace.status = 'online';
    return ok({ status: 'ok', platform_inbound_secret: workspace.inboundSecret });
  },

  'lifecycle.state': (_, { id, status }) =>
    ok({ workspace_id: id, status, paused: status === 'paused', deleted: false }),

  'discovery.discover': (_, { id, status }) =>
    status === 'online'
      ? ok({ id, name: id.slice(0, 8), url: `http://ws-${id.slice(0, 12)}:8000` })
      : { status: 503, body: { error: 'workspace not available', status } },

  'activity.report'({ body }, { id, log }) {
    log.add({ source_id: id, target_id: null, method: null, ...body });
    return ok({ status: 'logged' });
  },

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

  'a2a.send': ({ body, headers }, workspace) =>
    ok(deliver(workspace, headers['x-workspace-id']?.toString() ?? null, body)),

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
