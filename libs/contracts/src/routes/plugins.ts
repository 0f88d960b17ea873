import * as z from 'zod';
import { binaryBody, defineGroup, defineRoute } from '../route/define-route.js';
import { errorBody } from '../wire/error-body.js';
import { acknowledgement, openEnum, openObject } from '../wire/open.js';
import { plugin, pluginName } from '../wire/plugin.js';
import { requiredText, timestamp, uuid, workspaceParams } from '../wire/scalars.js';

const plugins = z.array(plugin);
const pluginParams = workspaceParams.extend({ name: pluginName });
const orgParams = z.object({ id: uuid.describe('The workspace that stands for the org.') });

const source = requiredText.describe(
  'A name, `local://<name>` or `github://<owner>/<repo>#<ref>`.',
);

const fetchError = errorBody
  .extend({ source: z.string().optional() })
  .meta({ id: 'PluginFetchError' });
const badSource = fetchError.extend({ available_schemes: z.array(z.string()).optional() });
const fetchErrors = {
  404: fetchError,
  413: fetchError,
  422: fetchError,
  502: fetchError,
  504: fetchError,
};

// The server gives a fetch five minutes.
const FETCH_TIMEOUT_MS = 310_000;

const allowlist = openObject({ org_id: z.string(), allow_all: z.boolean() });

export const pluginRoutes = defineGroup(() => ({
  registry: defineRoute(
    {
      method: 'GET',
      path: '/plugins',
      summary: "List the server's plugins",
      query: z.object({ runtime: z.string().optional().describe('Only those that run on this.') }),
      responses: { 200: plugins },
    },
    { auth: 'none' },
  ),

  sources: defineRoute(
    {
      method: 'GET',
      path: '/plugins/sources',
      summary: 'List the kinds of source that plugins can come from',
      responses: { 200: openObject({ schemes: z.array(openEnum(['github', 'local'])) }) },
    },
    { auth: 'none' },
  ),

  list: defineRoute(
    {
      method: 'GET',
      path: '/workspaces/:id/plugins',
      summary: 'List the plugins installed in a workspace',
      pathParams: workspaceParams,
      responses: { 200: plugins },
    },
    { auth: 'workspace', onlyTypeChecked: ['params.id'] },
  ),

  available: defineRoute(
    {
      method: 'GET',
      path: '/workspaces/:id/plugins/available',
      summary: "List the server's plugins that suit a workspace's runtime",
      pathParams: workspaceParams,
      responses: { 200: plugins },
    },
    { auth: 'workspace', onlyTypeChecked: ['params.id'] },
  ),

  compatibility: defineRoute(
    {
      method: 'GET',
      path: '/workspaces/:id/plugins/compatibility',
      summary: 'See which installed plugins would work on another runtime',
      pathParams: workspaceParams,
      query: z.object({ runtime: requiredText }),
      responses: {
        200: openObject({
          target_runtime: z.string(),
          compatible: plugins,
          incompatible: plugins,
          all_compatible: z.boolean(),
        }),
      },
    },
    { auth: 'workspace', onlyTypeChecked: ['params.id'] },
  ),

  install: defineRoute(
    {
      method: 'POST',
      path: '/workspaces/:id/plugins',
      summary: 'Install a plugin in a workspace',
      description:
        'The hub verifies and records it, for the agent to download. Molecule restarts the container.',
      pathParams: workspaceParams,
      body: z.object({
        source,
        sha256: z.string().optional().describe('The digest of `plugin.yaml`, in hex.'),
      }),
      responses: {
        200: acknowledgement('installed').extend({
          plugin: z.string(),
          source: z.string(),
          warnings: z.array(z.string()).optional().describe('What was left out. Hub only.'),
        }),
        400: badSource,
        403: errorBody,
        503: errorBody,
        ...fetchErrors,
      },
    },
    { auth: 'workspace', timeoutMs: FETCH_TIMEOUT_MS, maxBodyBytes: 64 * 1024 },
  ),

  uninstall: defineRoute(
    {
      method: 'DELETE',
      path: '/workspaces/:id/plugins/:name',
      summary: 'Remove a plugin from a workspace',
      pathParams: pluginParams,
      responses: {
        200: acknowledgement('uninstalled').extend({ plugin: z.string() }),
        503: errorBody,
      },
    },
    { auth: 'workspace' },
  ),

  download: defineRoute(
    {
      method: 'GET',
      path: '/workspaces/:id/plugins/:name/download',
      summary: 'Download a plugin as a gzipped tar',
      pathParams: pluginParams,
      query: z.object({ source: source.optional() }),
      responses: {
        200: binaryBody,
        400: badSource.extend({
          resolved_name: z.string().optional(),
          requested_name: z.string().optional(),
        }),
        ...fetchErrors,
      },
    },
    {
      auth: 'workspace',
      hubAuth: 'bearer',
      transport: 'binary',
      responseType: 'application/gzip',
      timeoutMs: FETCH_TIMEOUT_MS,
    },
  ),

  getAllowlist: defineRoute(
    {
      method: 'GET',
      path: '/orgs/:id/plugins/allowlist',
      summary: 'List the plugins that an org may install',
      pathParams: orgParams,
      responses: {
        200: allowlist.extend({
          plugins: z.array(
            openObject({ plugin_name: z.string(), enabled_by: z.string(), enabled_at: timestamp }),
          ),
        }),
        403: errorBody,
        404: errorBody,
      },
    },
    { auth: 'admin' },
  ),

  setAllowlist: defineRoute(
    {
      method: 'PUT',
      path: '/orgs/:id/plugins/allowlist',
      summary: 'Replace the list of plugins that an org may install',
      pathParams: orgParams,
      body: z.object({
        plugins: z.array(pluginName).optional().describe('None allows all.'),
        enabled_by: requiredText,
      }),
      responses: {
        200: allowlist.extend({ plugins: z.array(z.string()).nullable() }),
        400: errorBody.extend({
          plugin_name: z.string().optional(),
          detail: z.string().optional(),
        }),
        403: errorBody,
        404: errorBody,
      },
    },
    { auth: 'admin', safeToRepeat: true, destructive: true },
  ),
}));
