import { forbidden, type HttpContext } from '@ligand/server-kit';

const HARDENING = Object.entries({
  'x-content-type-options': 'nosniff',
  'content-security-policy': "default-src 'none'; frame-ancestors 'none'",
  'cache-control': 'no-store',
});

const PREFLIGHT = {
  'access-control-allow-methods': 'GET, POST, PUT, PATCH, DELETE, OPTIONS',
  'access-control-allow-headers':
    'Authorization, Content-Type, Origin, X-Molecule-Org-Id, X-Workspace-ID, A2A-Version, MCP-Protocol-Version, Mcp-Method, Mcp-Name',
  'access-control-max-age': '600',
};

/** Sets the headers that browsers act on, and refuses a page on an origin that is not allowed. */
export function applyBrowserRules(corsOrigins: readonly string[], { env }: HttpContext): void {
  const { incoming, outgoing } = env;
  for (const [name, value] of HARDENING) outgoing.setHeader(name, value);

  const { origin, host = '' } = incoming.headers;
  if (origin === undefined || origin === `http://${host}` || origin === `https://${host}`) return;
  if (!corsOrigins.includes(origin)) {
    throw forbidden(
      'Pages on this origin may not call the hub.',
      'Add the origin to CORS_ORIGINS.',
    );
  }
  outgoing.setHeader('vary', 'Origin');
  outgoing.setHeader('access-control-allow-origin', origin);
  outgoing.setHeader('access-control-allow-credentials', 'true');
  outgoing.setHeader('access-control-expose-headers', 'Retry-After, Content-Disposition');
}

export function answerPreflight(): Response {
  return new Response(null, { status: 204, headers: PREFLIGHT });
}
