import { randomUUID } from 'node:crypto';
import type { ToolMessage } from '@langchain/core/messages';
import { createTools } from '@ligand/langchain-adapter';
import type { Adapter } from './adapter.js';

export const langChain: Adapter = {
  name: 'LangChain',
  how: 'calls the LangChain tools',
  async connect(env) {
    const tools = await createTools({ env });
    return {
      async call(name, args, signal) {
        const tool = tools.find((candidate) => candidate.name === name);
        if (!tool) throw new Error(`There is no tool named ${name}.`);
        const toolCall = { type: 'tool_call', id: randomUUID(), name, args };
        const { text, status } = (await tool.invoke(toolCall, { signal })) as ToolMessage;
        return { text, isError: status === 'error' };
      },
      close: () => tools.close(),
    };
  },
};
