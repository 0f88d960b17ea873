import type { ToolMessage } from '@langchain/core/messages';
import { convertToOpenAITool } from '@langchain/core/utils/function_calling';
import { createTools } from '@ligand/langchain-adapter';
import { assertToolAdapter } from '@ligand/tool-testing';

await assertToolAdapter(async (setup) => {
  const tools = await createTools(setup);
  return {
    list: () =>
      tools.map((tool) => {
        const { name, description, parameters } = convertToOpenAITool(tool).function;
        return { name, description, inputSchema: parameters };
      }),
    async call(name, args, signal) {
      const tool = tools.find((candidate) => candidate.name === name);
      const toolCall = { type: 'tool_call', id: '1', name, args };
      const { text, status } = (await tool?.invoke(toolCall, { signal })) as ToolMessage;
      return { text, isError: status === 'error' };
    },
    close: () => tools.close(),
  };
});
