import { LigandError, type Membership, type ToolContext } from '@ligand/contracts';
import { hubFeatures } from '@ligand/contracts/internal/wire';
import type { HttpContext } from '@ligand/server-kit';
import type { HubHandlers } from '../../team/access/handlers-of.js';
import { assertNotPaused } from '../../team/access/pause.js';
import type { BridgeDeps } from './deps.js';
import { localApi } from './local-api.js';

/** One request to the bridge. */
export interface BridgeCall {
  readonly workspaceId: string;
  readonly tokenId: string;
  readonly http: HttpContext;
  readonly signal: AbortSignal;
}

/** What a tool may use on the bridge: one workspace's rights, even when the admin calls. */
export function bridgeContext(
  hub: BridgeDeps,
  handlers: HubHandlers,
  { workspaceId: id, tokenId, http, signal }: BridgeCall,
): ToolContext {
  const { memory } = hub;
  const unlessPaused = (): Promise<void> => assertNotPaused(hub.db, { workspaceId: id });
  const self: Membership = {
    id,
    platformUrl: new URL(http.req.url).origin,
    api: localApi(hub, handlers, { caller: { kind: 'workspace', workspaceId: id, tokenId }, http }),
    supports: (feature) => Promise.resolve(hubFeatures.includes(feature)),
    upload: () => Promise.reject(noFiles()),
    memory: {
      namespaces: () => memory.namespacesOf(id),
      commit: (draft) => unlessPaused().then(() => memory.commit(id, draft)),
      search: (search) => memory.search(id, search),
      forget: (memoryId, namespace) =>
        unlessPaused().then(() => memory.forget(id, memoryId, namespace)),
    },
  };
  return {
    signal,
    memberships: [self],
    membership(asked = id) {
      if (asked.toLowerCase() === id) return self;
      throw new LigandError({
        code: 'unknown_workspace',
        message: `This bridge acts only as workspace ${id}.`,
        hint: "For another workspace, call that one's bridge with its token.",
      });
    },
    peerSources: new Map(),
    inbox: undefined,
  };
}

const noFiles = (): LigandError =>
  new LigandError({
    code: 'no_local_files',
    message: 'The MCP bridge cannot read files, so nothing was sent.',
    hint: 'Send it without attachments, or use molecule-mcp on the machine that has the files.',
  });
