import { notFound, type HttpApp } from '@ligand/server-kit';
import { etag } from 'hono/etag';
import { getMimeType } from 'hono/utils/mime';

const TERMINAL_PAGE = 'terminal.html';

const headersOf = (name: string): Record<string, string> => ({
  'content-security-policy': [
    "default-src 'none'",
    "script-src 'self'",
    "connect-src 'self'",
    // xterm.js sets its colours and sizes inline, which is why it has a page to itself.
    `style-src 'self'${name === TERMINAL_PAGE ? " 'unsafe-inline'" : ''}`,
    // Attached images need the session to be read, so the page fetches them and shows its copy.
    "img-src 'self' blob:",
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
    "require-trusted-types-for 'script'",
  ].join('; '),
  'x-content-type-options': 'nosniff',
  'referrer-policy': 'no-referrer',
  'cache-control': 'no-cache',
  'content-type': getMimeType(name) ?? 'text/plain',
});

/** Serves the console's page at the root, and its files under `/assets`. They hold no data. */
export function serveConsole(app: HttpApp): void {
  app.get('/', etag(), () => respondWith('index.html'));
  app.get(`/${TERMINAL_PAGE}`, etag(), () => respondWith(TERMINAL_PAGE));
  app.get('/assets/:name', etag(), (http) => respondWith(http.req.param('name')));
}

async function respondWith(name: string): Promise<Response> {
  const { consoleFiles } = await import('./console-files.js');
  if (!Object.hasOwn(consoleFiles, name)) {
    throw notFound(
      'This hub has no such console file.',
      'Reload the page. A hub that runs from source has no console until `npm run build`.',
    );
  }
  return new Response(consoleFiles[name], { headers: headersOf(name) });
}
