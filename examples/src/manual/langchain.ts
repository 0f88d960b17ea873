import type { BaseChatModel } from '@langchain/core/language_models/chat_models';
// #region agent
import { createTools, systemPrompt } from '@ligand/langchain-adapter';
import { createAgent } from 'langchain';
// #endregion

export async function meetPeers(model: BaseChatModel): Promise<string[]> {
  // #region agent
  const tools = await createTools();
  const agent = createAgent({ model, tools, systemPrompt: systemPrompt() });
  const { messages } = await agent.invoke({ messages: 'List your peers.' });
  await tools.close();
  // #endregion
  return messages.map(({ text }) => text);
}
