import { ApiError, createClient, NetworkError } from '@ligand/client';
import { LigandError, type PlatformApi } from '@ligand/contracts';
import { findLocalHub } from '@ligand/hub/local';
import { textSetting } from '@ligand/std/fs';

/** The flags that say which hub a command is for. */
export interface HubChoice {
  url?: string;
  data?: string;
}

const START_ONE =
  'Start one with `npm start` or `ligand hub`, or point to it with --data or --url.';

/** Finds a running hub: by the flags, then the environment, then the default data folder. */
export async function connectAsAdmin(
  choice: HubChoice,
  env: NodeJS.ProcessEnv = process.env,
): Promise<{ url: string; token: string; admin: PlatformApi }> {
  const { url, token } = await locate(choice, env);
  const stranger = createClient({ baseUrl: url, retries: 0 });
  if (!token) {
    throw new LigandError({
      code: 'invalid_config',
      message: `There is no admin token for ${url}.`,
      hint: "Set ADMIN_TOKEN, or name that hub's own data folder with --data.",
    });
  }
  // Asked without the token, as another program may have the port by now.
  await stranger.health.check().catch((cause: unknown) => {
    if (!(cause instanceof LigandError)) throw cause;
    const isSilent = cause instanceof NetworkError;
    if (cause instanceof ApiError && cause.retryable) throw cause;
    throw new LigandError({
      code: 'no_hub',
      message: isSilent ? `No hub is running at ${url}.` : `What answers at ${url} is not a hub.`,
      hint: START_ONE,
      retryable: isSilent,
      cause,
    });
  });
  return { url, token, admin: createClient({ baseUrl: url, token }) };
}

export async function locate(
  { url: flagUrl, data }: HubChoice,
  env: NodeJS.ProcessEnv,
): Promise<{ url: string; token?: string }> {
  const envUrl = textSetting(env, 'PLATFORM_URL');
  const envToken = env.ADMIN_TOKEN?.trim() || undefined;
  const local = await findLocalHub(data);
  const url = flagUrl ?? (data ? local.url : (envUrl ?? local.url));
  if (!url) {
    throw new LigandError({
      code: 'no_hub',
      message: `No hub has run on ${data ?? 'the default data folder'} yet.`,
      hint: START_ONE,
    });
  }
  if (!local.url || !isSameAddress(url, local.url))
    return { url: url.trim().replace(/\/+$/, ''), token: envToken };

  // Beside a PLATFORM_URL that the flags overruled, ADMIN_TOKEN is that other platform's.
  const isForAnother = envUrl !== undefined && !isSameAddress(envUrl, local.url);
  if (!local.isRunning) {
    const isNamedWithToken = envToken && !isForAnother && (flagUrl ?? envUrl);
    if (isNamedWithToken) return { url: local.url, token: envToken };
    throw new LigandError({
      code: 'no_hub',
      message: `No hub is running at ${local.url}.`,
      hint: START_ONE,
      retryable: true,
    });
  }
  const token = isForAnother ? (local.adminToken ?? envToken) : (envToken ?? local.adminToken);
  // As the hub spelled it, so that the folder's token goes nowhere else.
  return { url: local.url, token };
}

export function isSameAddress(one: string, other: string): boolean {
  const plain = (url: string): string =>
    URL.canParse(url)
      ? new URL(url).href.replace(/^http:\/\/localhost(?=[:/])/, 'http://127.0.0.1')
      : url;
  return plain(one) === plain(other);
}
