import { toolInputSchema, toolRegistry } from '@ligand/contracts';
import { formatJsonSchema, formatKinds } from '@ligand/contracts/formats';
import { memoryOpenApi, platformOpenApi } from '@ligand/contracts/openapi';
import { page, table, type Files, type Page } from '../page.js';

type Download = [name: string, holds: string, document: object];

/** The machine-readable documents, and the page that lists them. */
export function downloads(): { page: Page; files: Files } {
  const tools = Object.fromEntries(toolRegistry.map((tool) => [tool.name, toolInputSchema(tool)]));
  const all: Download[] = [
    ['platform.openapi.json', 'OpenAPI for the platform', platformOpenApi()],
    ['memory.openapi.json', 'OpenAPI for Memory Plugin v1', memoryOpenApi()],
    ['agent-tools.json', "JSON Schema for each agent tool's arguments", tools],
    ...formatKinds.map((kind): Download => [
      `${kind}.schema.json`,
      `JSON Schema for the ${kind} format`,
      formatJsonSchema(kind),
    ]),
  ];
  return {
    page: page(
      'reference/downloads.md',
      'Downloads',
      'For code generators and editors. `ligand openapi` and `ligand plugin schema` print the same documents.',
      table(
        ['File', 'Holds'],
        all.map(([name, holds]) => [`[${name}](/downloads/${name})`, holds]),
      ),
      'For a model, [llms.txt](/llms.txt) lists every page of this site as Markdown.',
    ),
    files: new Map(
      all.map(([name, , document]) => [`downloads/${name}`, JSON.stringify(document, null, 2)]),
    ),
  };
}
