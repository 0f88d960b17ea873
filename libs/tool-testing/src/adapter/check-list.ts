import { isDeepStrictEqual } from 'node:util';
import { toolInputSchema, type ToolSpec } from '@ligand/contracts';
import type { PublishedTool } from '../drift/compare-tools.js';

/** An adapter must publish exactly the registry: the same names, descriptions and schemas. */
export function checkAdapter(
  adapter: string,
  published: readonly PublishedTool[],
  registry: readonly ToolSpec[],
): string[] {
  const extra = published.filter(({ name }) => !registry.some((spec) => spec.name === name));
  const faults = registry.flatMap((spec) => {
    const tool = published.find(({ name }) => name === spec.name);
    if (!tool) return `${adapter} does not publish ${spec.name}.`;
    if (tool.description !== spec.short) {
      return `${adapter} does not give ${spec.name} the registry's description.`;
    }
    const isSame = isDeepStrictEqual(tool.inputSchema, toolInputSchema(spec));
    return isSame ? [] : `${adapter} does not give ${spec.name} the registry's schema.`;
  });
  return [
    ...faults,
    ...extra.map(({ name }) => `${adapter} publishes ${name}, which is not in the registry.`),
  ];
}
