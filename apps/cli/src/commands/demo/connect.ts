import { createAgent, type AgentOptions } from '@ligand/agent';
import { LigandError, runTool, toolRegistry } from '@ligand/contracts';
import type { CallTool } from './demo-agent.js';

/** A demo agent's line to the hub. */
export interface Connection {
  readonly call: CallTool;
  close(): Promise<void>;
}

/** Brings an agent online in this process. The signal ends its calls. */
export async function connect(options: AgentOptions, signal: AbortSignal): Promise<Connection> {
  const agent = createAgent(options);
  await agent.start();
  return {
    async call(name, args = {}) {
      const tool = toolRegistry.find((candidate) => candidate.name === name);
      if (!tool) throw new Error(`There is no tool named ${name}.`);
      const { text, isError } = await runTool(tool, agent.toolContext(signal), args);
      if (!isError) return text;
      throw new LigandError({
        code: 'tool_failed',
        message: `${name} failed for ${options.card?.name ?? 'a demo agent'}. ${text}`,
        hint: 'If the demo team was changed, `ligand demo --data DIR` starts a new one.',
      });
    },
    close: () => agent.stop(),
  };
}
