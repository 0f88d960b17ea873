import { ApiError, createClient } from '@ligand/client';
import type { PlatformApi } from '@ligand/contracts';

const KEY = 'ligand.session';

export const hubUrl: string = new URL('.', location.href).href.replace(/\/$/, '');

export const clientFor = (token?: string): PlatformApi => createClient({ baseUrl: hubUrl, token });

export const isSignedOut = (error: unknown): boolean =>
  error instanceof ApiError && error.status === 401;

export async function redeem(code: string): Promise<string> {
  return (await clientFor().console.signIn({ body: { code } })).auth_token;
}

/** The admin token only buys a session, so the browser never keeps it. */
export async function redeemAdminToken(adminToken: string): Promise<string> {
  return redeem((await clientFor(adminToken).console.createCode()).auth_token);
}

export function keptSession(): string | undefined {
  try {
    return localStorage.getItem(KEY) ?? undefined;
  } catch {
    return undefined;
  }
}

export function keepSession(token: string | undefined): void {
  try {
    if (token) localStorage.setItem(KEY, token);
    else localStorage.removeItem(KEY);
  } catch {
    // Where storage is blocked, the session lasts as long as the page.
  }
}
