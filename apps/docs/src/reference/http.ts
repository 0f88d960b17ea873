import {
  listRoutes,
  memoryContract,
  platformContract,
  type AuthKind,
  type ListedRoute,
} from '@ligand/contracts';
import { memoryOpenApi, platformOpenApi } from '@ligand/contracts/openapi';
import { unservedRoutes } from '@ligand/hub/unserved';
import { kebabCase } from '@ligand/std/text';
import { blocks, code, fenced, page, table, type Page } from '../page.js';
import { showExample } from './example-request.js';
import { OperationWriter, readApi, type Api } from './operation.js';

const CALLERS: Record<AuthKind, string> = {
  none: 'Anyone',
  admin: 'The admin',
  workspace: 'The workspace in the path, or the admin',
  bearer: 'Only the workspace that the request is about',
  peer: 'A workspace that may reach the one in the path, or the admin',
  canvas: 'Anyone with a token, or a page on an allowed origin',
  member: 'Anyone with a token',
  enrol: 'The workspace, which needs no token for its first registration',
};

const SET_UP = `HUB=http://127.0.0.1:8080
ADMIN_TOKEN=$(cat ~/.ligand/hub/admin-token)
# The next two come from the export lines that ligand join NAME prints.
ID=$WORKSPACE_ID
TOKEN=$MOLECULE_WORKSPACE_TOKEN`;

const reasons: Partial<Record<string, Partial<Record<string, string>>>> = unservedRoutes;
const whyUnserved = ({ group, name }: ListedRoute): string | undefined => reasons[group]?.[name];

function titleOf(group: string): string {
  if (/^(a2a|mcp)$/.test(group)) return group.toUpperCase();
  return kebabCase(group)
    .replaceAll('-', ' ')
    .replace(/^./, (first) => first.toUpperCase());
}

/** An overview, a page for each resource of the platform, and one for the memory plugin. */
export function httpPages(): Page[] {
  const api = readApi(platformOpenApi());
  const resources = Object.keys(platformContract)
    .sort()
    .map((group) => ({
      title: titleOf(group),
      file: `${kebabCase(group)}.md`,
      routes: listRoutes(platformContract).filter((route) => route.group === group),
    }));
  const overview = page(
    'reference/http/index.md',
    'HTTP API',
    'Every route of the platform, by resource. Each route has an example request. To run one, set the variables that it names:',
    fenced('sh', SET_UP),
    'Other variables, such as `$TASK_ID`, stand for parts of the path. Replace the id `00000000-0000-4000-8000-000000000001` with a real one. A webhook also needs the signature of its service.',
    'Below its example, each route is shown as a call of [the client](../../how-to/client.md): `params` fill the path, `query` is the query string, and `body` is JSON unless the route says otherwise. The same is in the [OpenAPI documents](../downloads.md).',
    table(
      ['Resource', 'Routes', 'Served by the hub'],
      resources.map(({ title, file, routes }) => [
        `[${title}](${file})`,
        String(routes.length),
        String(routes.filter((route) => !whyUnserved(route)).length),
      ]),
    ),
  );
  // The longer heading tells these pages from the manual's in search results.
  const pages = resources.map(({ title, file, routes }) => ({
    ...page(`reference/http/${file}`, `HTTP API: ${title}`, describeRoutes(routes, api)),
    title,
  }));
  return [overview, ...pages, memoryPluginPage()];
}

function describeRoutes(routes: readonly ListedRoute[], api: Api): string {
  const writer = new OperationWriter(api.schemas);
  const sections = routes.map((listed) => {
    const { group, name, route } = listed;
    const id = (group + name).toLowerCase();
    const operation = api.operations.find(({ operationId }) => operationId.toLowerCase() === id);
    if (!operation) throw new Error(`The OpenAPI document lacks ${group}.${name}.`);
    return blocks(
      `## ${group}.${name}`,
      `**${code(`${route.method} ${route.path}`)}**`,
      route.summary,
      route.description,
      factsOf(listed),
      showExample(listed, 'HUB'),
      writer.call(`client.${group}.${name}`, operation),
      writer.answers(operation),
    );
  });
  return blocks(...sections, writer.types());
}

function factsOf(listed: ListedRoute): string {
  const { metadata, contentType } = listed.route;
  const { auth, hubAuth, hubOnly, safeToRepeat, repeatKey, destructive } = metadata;
  const reason = whyUnserved(listed);
  const served = hubOnly ? 'Yes, and Molecule does not have it.' : 'Yes.';
  const withKey = repeatKey ? `With ${code(repeatKey)}.` : 'No.';
  const facts = {
    'Who may call': `${CALLERS[reason ? auth : hubAuth]}.`,
    'Who may call on Molecule': !reason && !hubOnly && auth !== hubAuth && `${CALLERS[auth]}.`,
    'Served by the hub': reason ? `No, it answers 501. ${reason}` : served,
    'On Molecule since': metadata.since,
    'Safe to repeat': safeToRepeat ? 'Yes.' : withKey,
    Destructive: destructive && 'It removes or overwrites data.',
    'Sent as': contentType && code(contentType),
  };
  return Object.entries(facts)
    .flatMap(([label, fact]) => (fact ? [`- **${label}:** ${fact}`] : []))
    .join('\n');
}

function memoryPluginPage(): Page {
  const { operations, schemas } = readApi(memoryOpenApi());
  const writer = new OperationWriter(schemas);
  const routes = listRoutes(memoryContract);
  const sections = operations.map((operation) => {
    const listed = routes.find(({ name }) => name === operation.operationId);
    if (!listed) throw new Error(`The memory contract lacks ${operation.operationId}.`);
    return blocks(
      `## ${operation.operationId}`,
      `**${code(`${operation.method} ${operation.path}`)}**`,
      operation.summary,
      operation.description,
      showExample(listed, 'MEMORY_PLUGIN_URL'),
      writer.call(`plugin.${operation.operationId}`, operation),
      writer.answers(operation),
    );
  });
  return page(
    'reference/http/memory-plugin.md',
    'Memory Plugin v1',
    'A [memory plugin](../../how-to/memory-stores.md#write-a-memory-plugin) serves these routes, and the hub calls them. `plugin` is what `createMemoryClient` returns.',
    ...sections,
    writer.types(),
  );
}
