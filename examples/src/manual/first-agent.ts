import { agentOptionsFromEnv, createAgent } from '@ligand/agent';

const agent = createAgent(agentOptionsFromEnv());
await agent.serve(({ text }) => `${text.match(/\S+/g)?.length ?? 0} words`);
