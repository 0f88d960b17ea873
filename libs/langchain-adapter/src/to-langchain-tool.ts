import { ToolMessage } from '@langchain/core/messages';
import {
  DynamicStructuredTool,
  type StructuredTool,
  type ToolRunnableConfig,
} from '@langchain/core/tools';
import { toolInputSchema, type ToolResult, type ToolSpec } from '@ligand/contracts';

export type RunSpec = (spec: ToolSpec, args: unknown, signal?: AbortSignal) => Promise<ToolResult>;

/**
 * LangChain has one schema, both to show the model and to check its arguments with. That check
 * would refuse a null or a number in quotes, which `runTool` reads as they were meant.
 */
class UncheckedTool extends DynamicStructuredTool {
  override invoke: DynamicStructuredTool['invoke'] = (input, config) => {
    const takingAnything = Object.create(this, { schema: { value: {} } }) as this;
    const invoke = super.invoke.bind(takingAnything);
    return invoke(input ?? {}, config);
  };
}

export function toLangChainTool(spec: ToolSpec, run: RunSpec): StructuredTool {
  const { name } = spec;
  return new UncheckedTool({
    name,
    description: spec.short,
    schema: toolInputSchema(spec),
    async func(args: unknown, _runManager, config?: ToolRunnableConfig) {
      const { text, isError } = await run(spec, args, config?.signal);
      const callId = config?.toolCall?.id;
      // LangChain turns text into a message itself, but always calls it a success.
      return isError && callId
        ? new ToolMessage({ name, content: text, tool_call_id: callId, status: 'error' })
        : text;
    },
  });
}
