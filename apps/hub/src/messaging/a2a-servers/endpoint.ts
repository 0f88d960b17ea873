/** Where a card wants its credential. */
export type Authentication =
  | { readonly in: 'bearer' | 'basic' }
  | { readonly in: 'header' | 'query' | 'cookie'; readonly name: string };

/** How to call an A2A server, as its card says. It is stored as JSON. */
export interface Endpoint {
  readonly url: string;
  readonly transport: 'JSONRPC' | 'HTTP+JSON';
  readonly version: '1.0' | '0.3';
  readonly tenant?: string;
  readonly authentication: Authentication;
}

export interface Access {
  readonly endpoint: Endpoint;
  readonly credential: string | undefined;
}

/** Puts a credential into a request. */
export function authenticate(
  request: { url: URL; headers: Headers },
  how: Authentication,
  credential: string,
): void {
  const { url, headers } = request;
  if (!('name' in how)) {
    const basic = `Basic ${Buffer.from(credential).toString('base64')}`;
    const bearer = `Bearer ${credential.replace(/^Bearer\s+/i, '')}`;
    headers.set('authorization', how.in === 'basic' ? basic : bearer);
  } else if (how.in === 'query') url.searchParams.set(how.name, credential);
  else if (how.in === 'cookie') headers.set('cookie', `${how.name}=${credential}`);
  else headers.set(how.name, credential);
}

export function describeCredential(how: Authentication): string {
  if ('name' in how) return `an API key (the ${how.in} field ${how.name})`;
  return how.in === 'basic' ? 'USER:PASSWORD' : 'a bearer token';
}
