import { assertToolAdapter } from '@ligand/tool-testing';
import { vercelAiTools } from '@ligand/vercel-ai-adapter';
import { asSchema } from 'ai';

await assertToolAdapter(({ agent, tools }) => {
  const toolSet = vercelAiTools(agent, { tools });
  return {
    list: () =>
      Promise.all(
        Object.entries(toolSet).map(async ([name, { description, inputSchema }]) => ({
          name,
          description,
          inputSchema: await asSchema(inputSchema).jsonSchema,
        })),
      ),
    async call(name, args, abortSignal) {
      try {
        const options = { toolCallId: '1', messages: [], abortSignal };
        return { text: String(await toolSet[name]?.execute?.(args, options)), isError: false };
      } catch (error) {
        // The SDK shows the model the message of what a tool throws.
        return { text: (error as Error).message, isError: true };
      }
    },
  };
});
