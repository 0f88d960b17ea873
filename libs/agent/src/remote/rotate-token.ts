import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { ApiError } from '@ligand/client';
import { LigandError } from '@ligand/contracts';
import { explain } from '../logger.js';
import { readSecret, saveSecret, TOKEN_FILE } from '../state/secrets.js';
import { takeLock } from '../state/state-lock.js';
import type { ActingOptions, Actor } from './core.js';

/** The ids of the tokens that a rotation means to revoke, so that the next can finish its work. */
const RETIRING_FILE = '.retiring_tokens';

export interface RotateTokenOptions extends ActingOptions {
  /** Stores the new token somewhere of your own. If it rejects, the old token is not revoked. */
  save?: (token: string) => unknown;
}

export interface RotatedToken {
  token: string;
  /**
   * True when the agent was given a token by an option or a variable, which is now dead and which
   * only you can change. Until you do, the agent starts only with this state folder.
   */
  settingIsStale: boolean;
}

export async function rotateToken(
  actor: Actor,
  options: RotateTokenOptions,
): Promise<RotatedToken> {
  const { dir, settings, logger } = actor.workspace;
  const release = await takeLock(dir, 'rotate', actor.signal);
  try {
    const retiring = await tokensToRetire(actor);
    // This also shows that the folder can be written to, before a token is made.
    saveSecret(dir, RETIRING_FILE, retiring.join(' '));
    const { self, signal, workspace } = actor;
    const { auth_token: token } = await self.api.tokens.create({ params: { id: self.id }, signal });
    workspace.credentials.replaceToken(token);
    await options.save?.(token);
    for (const tokenId of retiring) await revoke(actor, tokenId);
    rmSync(join(dir, RETIRING_FILE), { force: true });

    const settingIsStale = settings.token !== undefined;
    if (settingIsStale && !options.save) {
      logger.warn(
        `The token in the agent's options or environment is now revoked. Replace it with the one in ${join(dir, TOKEN_FILE)}: until then the agent starts only with this state folder.`,
      );
    }
    return { token, settingIsStale };
  } finally {
    await release();
  }
}

/** The token in use, and any that an interrupted rotation left alive. Never another holder's. */
async function tokensToRetire({ self, signal, workspace }: Actor): Promise<string[]> {
  const query = { limit: 200 };
  const { tokens } = await self.api.tokens.list({ params: { id: self.id }, query, signal });
  const idsOf = (token = ''): string[] =>
    tokens.filter(({ prefix }) => prefix && token.startsWith(prefix)).map(({ id }) => id);
  const inUse = idsOf(workspace.credentials.token());
  if (inUse.length !== 1) {
    throw new LigandError({
      code: 'token_not_identified',
      message: `The token in use matches ${inUse.length} of the workspace's tokens, so nothing was changed.`,
      hint: 'Ask an admin for a new token, and pass it to saveToken.',
    });
  }
  const saved = idsOf(readSecret(workspace.dir, TOKEN_FILE));
  const unfinished = readSecret(workspace.dir, RETIRING_FILE)?.split(' ') ?? [];
  const ours = [...inUse, ...(saved.length === 1 ? saved : []), ...unfinished];
  return tokens.map(({ id }) => id).filter((id) => ours.includes(id));
}

async function revoke({ self, signal }: Actor, tokenId: string): Promise<void> {
  try {
    await self.api.tokens.revoke({ params: { id: self.id, tokenId }, signal });
  } catch (cause) {
    if (cause instanceof ApiError && cause.status === 404) return;
    throw new LigandError({
      code: 'old_token_live',
      message: `The new token is saved and in use, but the old one may still work: ${explain(cause)}`,
      hint: 'Rotate again, which revokes both.',
      retryable: true,
      cause,
    });
  }
}
