import type { Route } from '@ligand/contracts';
import type { AnyRequest } from '@ligand/contracts/routing';
import { forbidden, unauthorized, type HttpError } from '@ligand/server-kit';
import { isRecord } from '@ligand/std/json';
import type { Db } from '../../base/database/tables.js';
import { assertCanCommunicate } from '../workspaces/tree.js';
import type { AgentCaller, Caller } from './caller.js';
import { assertNotPaused, isRefusedWhilePaused } from './pause.js';

/** A request that is yet to be let in. */
export interface AccessRequest {
  readonly route: Route;
  readonly caller: Caller;
  /** `X-Workspace-ID`: who the caller says it is. */
  readonly claimedId: string | undefined;
  /** Whether the request has an `Origin`. One that is not allowed never gets this far. */
  readonly hasOrigin: boolean;
  readonly read: () => Promise<AnyRequest>;
}

/** Applies the access rule that the contract gives for a route, and throws to refuse. */
export async function authorize(db: Db, request: AccessRequest): Promise<void> {
  const { route, caller } = request;
  const rule = route.metadata.hubAuth;
  if (rule === 'none') return;

  if (caller.kind === 'stranger') {
    // Registering without a token is for the handler to allow, as it uses up the one chance.
    const isOpen = rule === 'enrol' || (rule === 'canvas' && request.hasOrigin);
    if (isOpen && !caller.showedToken) return;
    throw caller.showedToken ? deadToken() : missingToken();
  }

  if (caller.kind === 'admin') {
    if (rule === 'bearer' || rule === 'enrol') throw notOwnToken();
    if (rule === 'peer') refuseSystemClaim(request.claimedId);
    return;
  }

  await authorizeAgent(db, request, caller);
  if (isRefusedWhilePaused(route)) await assertNotPaused(db, caller);
}

async function authorizeAgent(db: Db, request: AccessRequest, caller: AgentCaller): Promise<void> {
  switch (request.route.metadata.hubAuth) {
    case 'member':
    case 'canvas':
      return;
    case 'admin':
      throw unauthorized(
        'This route needs the admin token.',
        'A workspace token is never an admin.',
      );
    case 'peer':
      checkClaim(request.claimedId, caller.workspaceId);
      return assertCanCommunicate(db, caller.workspaceId, await subjectOf(request));
    default:
      if ((await subjectOf(request)) !== caller.workspaceId) throw notOwnToken();
  }
}

/** The workspace that a request is about. */
async function subjectOf({ route, read }: AccessRequest): Promise<string> {
  const { params, body } = await read();
  const { subjectField } = route.metadata;
  const subject = subjectField && isRecord(body) ? body[subjectField] : params?.id;
  if (typeof subject !== 'string') throw new Error(`${route.path} names no workspace to check.`);
  return subject;
}

function refuseSystemClaim(claimedId: string | undefined): void {
  if (/^(webhook|system|test|channel):/i.test(claimedId ?? '')) {
    throw forbidden('invalid caller ID', "That prefix is kept for the hub's own calls.");
  }
}

function checkClaim(claimedId: string | undefined, workspaceId: string): void {
  refuseSystemClaim(claimedId);
  if (claimedId && claimedId.toLowerCase() !== workspaceId) {
    throw unauthorized(
      'X-Workspace-ID names a workspace that the token does not belong to.',
      'Send the id and the token of one workspace.',
    );
  }
}

const missingToken = (): HttpError =>
  unauthorized('This route needs a token.', 'Send it as "Authorization: Bearer <token>".');

const deadToken = (): HttpError =>
  unauthorized(
    'The token is unknown or revoked, or its workspace was removed.',
    'Ask an admin for a new one.',
  );

const notOwnToken = (): HttpError =>
  unauthorized(
    'The token does not belong to this workspace.',
    "Use one of the workspace's own tokens.",
  );
