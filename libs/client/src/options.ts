import { LigandError } from '@ligand/contracts';

/** Where the platform is, and who is calling. */
export interface ClientOptions {
  /** The platform's address, such as `http://127.0.0.1:8080`. It may have a path. */
  baseUrl: string;
  /** A workspace or admin token. A function is asked before every try, so a token can rotate. */
  token?: string | (() => string | undefined | Promise<string | undefined>);
  /** The workspace that the token belongs to. Without it, Molecule takes the caller for a person. */
  workspaceId?: string;
  /** The organisation, on a Molecule server that hosts several. */
  orgId?: string;
  /** The `Origin` header, which hosted Molecule needs. The platform's own by default; null for none. */
  origin?: string | null;
  /** How long each try may take: 10 s by default, or longer where the contract says so. */
  timeoutMs?: number;
  /** How many more tries a call that is safe to repeat may get. 3 by default. */
  retries?: number;
  /** In Node, lets the process exit while a call is under way, as a polling loop should. */
  background?: boolean;
  /** Sends the HTTP requests, in place of the built-in transport and its proxy settings. */
  fetch?: typeof fetch;
}

/** A server's address without a trailing slash. */
export function checkBaseUrl(
  baseUrl: string,
  server = 'platform',
  example = 'http://127.0.0.1:8080',
): string {
  const url = URL.canParse(baseUrl.trim()) ? new URL(baseUrl.trim()) : undefined;
  if (
    url &&
    /^https?:$/.test(url.protocol) &&
    // Node would take port 0 for the scheme's usual one.
    url.port !== '0' &&
    !url.username &&
    !url.password &&
    !url.search &&
    !url.hash
  ) {
    return url.origin + url.pathname.replace(/\/+$/, '');
  }
  // The value is not repeated: it may hold a password.
  throw new LigandError({
    code: 'invalid_config',
    message: `The ${server} URL must be an http or https address, with a real port and no user name, query or fragment.`,
    hint: `Write it like ${example}.`,
  });
}
