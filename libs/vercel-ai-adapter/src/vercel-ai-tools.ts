import type { Agent } from '@ligand/agent';
import { runTool, toolInputSchema, toolRegistry, type ToolSpec } from '@ligand/contracts';
import { jsonSchema, tool, type JSONSchema7, type Tool, type ToolSet } from 'ai';

type ToolSource = Pick<Agent, 'toolContext'>;

export interface VercelAiToolsOptions {
  /** The tools to offer, which may be your own. The whole registry by default. */
  readonly tools?: readonly ToolSpec[];
}

/**
 * The agent tools, for the Vercel AI SDK. You start and stop the agent.
 *
 * @example
 * await agent.start();
 * await generateText({ model, prompt, system: renderPrompt('a2a'), tools: vercelAiTools(agent) });
 */
export function vercelAiTools(
  agent: ToolSource,
  { tools = toolRegistry }: VercelAiToolsOptions = {},
): ToolSet {
  return Object.fromEntries(tools.map((spec) => [spec.name, toTool(spec, agent)]));
}

function toTool(spec: ToolSpec, agent: ToolSource): Tool {
  return tool({
    description: spec.short,
    // The SDK only shows this schema. runTool checks the arguments, and tells the model what to mend.
    inputSchema: jsonSchema(toolInputSchema(spec) as JSONSchema7),
    async execute(input, { abortSignal }) {
      const { text, isError } = await runTool(spec, agent.toolContext(abortSignal), input);
      if (isError) throw new Error(text);
      return text;
    },
  });
}
