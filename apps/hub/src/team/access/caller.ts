import { timingSafeEqual } from 'node:crypto';
import type { Db } from '../../base/database/tables.js';
import { hashToken } from '../../base/token-text.js';
import { useToken } from '../tokens/store.js';
import { findSession } from './console-passes.js';

/** A caller with a workspace's token. */
export interface AgentCaller {
  readonly kind: 'workspace';
  readonly workspaceId: string;
  readonly tokenId: string;
  /** The token that an admin issued: this one, or the one that it was made with. */
  readonly issuedId?: string;
  /** As it was when the token was looked up. */
  readonly isPausedByAdmin?: boolean;
}

/** Who is calling, as their token shows. No other header has a say. */
export type Caller =
  | { readonly kind: 'admin'; readonly sessionId?: string }
  | AgentCaller
  | { readonly kind: 'stranger'; readonly showedToken: boolean };

/** The console session that the caller came with, if any. */
export const sessionOf = (caller: Caller): string | undefined =>
  caller.kind === 'admin' ? caller.sessionId : undefined;

export type Identify = (authorization: string | undefined) => Promise<Caller>;

/** Makes the function that reads an `Authorization` header. */
export function createIdentify(db: Db, adminToken: string): Identify {
  const adminHash = Buffer.from(hashToken(adminToken));
  return async (authorization) => {
    const token = /^Bearer +(\S+)$/i.exec(authorization ?? '')?.[1];
    if (token === undefined) return { kind: 'stranger', showedToken: Boolean(authorization) };
    const hash = hashToken(token);
    if (timingSafeEqual(Buffer.from(hash), adminHash)) return { kind: 'admin' };
    const sessionId = await findSession(db, token);
    if (sessionId) return { kind: 'admin', sessionId };
    const live = await useToken(db, hash);
    if (!live) return { kind: 'stranger', showedToken: true };
    return {
      kind: 'workspace',
      workspaceId: live.workspace_id,
      tokenId: live.id,
      issuedId: live.issued_id,
      isPausedByAdmin: live.paused_by_admin,
    };
  };
}
