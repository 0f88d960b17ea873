import { toolInputSchema, toolRegistry, type ToolSpec } from '@ligand/contracts';
import { sourceWorkspaceId } from '@ligand/contracts/tools';
import type { HubSettings } from '../../base/settings.js';

/** The registry's tools whose needs the hub can meet, each in its bridge form. */
export function bridgeTools({ allowBridgeMessages }: HubSettings): ToolSpec[] {
  return toolRegistry
    .filter(({ needs }) => !needs || (needs === 'user' && allowBridgeMessages))
    .map(inBridgeForm);
}

function inBridgeForm(tool: ToolSpec): ToolSpec {
  return {
    ...tool,
    async run(context, input) {
      tool.bridge?.check?.(input);
      const output = await tool.run(context, input);
      const shown = typeof output === 'string' ? undefined : tool.bridge?.show?.(output.data);
      if (shown === undefined) return output;
      return typeof shown === 'string' ? shown : JSON.stringify(shown);
    },
  };
}

/** A tool for `tools/list`, without the arguments that name local files or another workspace. */
export function describeTool(tool: ToolSpec): {
  name: string;
  description: string;
  inputSchema: Record<string, unknown>;
} {
  const schema = toolInputSchema(tool);
  const usable = Object.entries(schema.properties).filter(
    ([field]) => tool.input.shape[field] !== sourceWorkspaceId && !tool.cli?.paths?.includes(field),
  );
  return {
    name: tool.name,
    description: tool.bridge?.short ?? tool.short,
    inputSchema: { ...schema, properties: Object.fromEntries(usable) },
  };
}
