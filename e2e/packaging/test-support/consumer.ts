/** A user's program. The expected errors show that the types arrived, and are not `any`. */
export const consumer = `
import { agentOptionsFromEnv, createAgent } from '@ligand/agent';
import { createClient } from '@ligand/client';
import { platformContract } from '@ligand/contracts';
import { hubOptionsFromEnv, startHub } from '@ligand/hub';
import { createTools } from '@ligand/langchain-adapter';
import { validatePlugin } from '@ligand/plugin-kit';

export const path: string = platformContract.discovery.peers.path;
export const issues = await validatePlugin('./my-plugin');

const hub = await startHub(hubOptionsFromEnv(process.env));
const client = createClient({ baseUrl: hub.url });
const peers = await client.discovery.peers({ params: { id: 'a' } });
// @ts-expect-error: an id is a string
export const id: number = peers[0]!.id;
// @ts-expect-error: the route needs its parameters
await client.discovery.peers({});

const agent = createAgent(agentOptionsFromEnv());
await agent.serve((message) => \`You said: \${message.text}\`);
// @ts-expect-error: a name is a string
export const name: number = (await createTools())[0]!.name;
`;
