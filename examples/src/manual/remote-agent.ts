import { agentOptionsFromEnv, createAgent } from '@ligand/agent';

const agent = createAgent(agentOptionsFromEnv());
const end = await agent.serve(async (message, { signal }) => {
  const editor = (await agent.getPeers()).find(({ role }) => role === 'editor');
  if (!editor) return `You said: ${message.text}`;
  const result = await agent.delegate(editor.id, message.text, { signal });
  return result.outcome === 'answered' ? result.text : 'The editor could not help.';
});
console.log(`The agent was ${end}.`);
