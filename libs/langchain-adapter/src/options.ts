import { agentOptionsFromEnv, type Agent, type AgentOptions } from '@ligand/agent';
import { LigandError, toolRegistry, type ToolSpec } from '@ligand/contracts';

/** Registry tools by name, or specs, which may be your own. */
export type ToolChoice = readonly (string | ToolSpec)[];

/** Tools with an agent of their own. */
export interface OwnAgentOptions extends AgentOptions {
  /** The whole registry by default. */
  tools?: ToolChoice;
  /** Read in place of `process.env`. Neither is read if the options say who or where the agent is. */
  env?: Readonly<Record<string, string | undefined>>;
  agent?: undefined;
}

/** Tools that act through an agent which you start and stop. */
export interface SharedAgentOptions {
  agent: Pick<Agent, 'toolContext'>;
  /** The whole registry by default. */
  tools?: ToolChoice;
}

export type ToolsOptions = OwnAgentOptions | SharedAgentOptions;

const IDENTITY = ['platformUrl', 'workspaceId', 'token', 'workspaces'] as const;

/** The identity comes whole from one place, so the environment's token goes to no other address. */
export function agentOptionsOf({ env, tools, agent, ...options }: OwnAgentOptions): AgentOptions {
  if (IDENTITY.some((name) => options[name] !== undefined)) return options;
  const given = Object.entries<unknown>(options).filter(([, value]) => value !== undefined);
  return { ...agentOptionsFromEnv(env), ...Object.fromEntries(given) };
}

/** The chosen specs, each once. */
export function specsOf(choice: ToolChoice = toolRegistry): ToolSpec[] {
  return [...new Set(choice.map((tool) => (typeof tool === 'string' ? specNamed(tool) : tool)))];
}

function specNamed(name: string): ToolSpec {
  const spec = toolRegistry.find((tool) => tool.name === name);
  if (spec) return spec;
  throw new LigandError({
    code: 'invalid_config',
    message: `There is no tool named "${name}".`,
    hint: `Choose from: ${toolRegistry.map((tool) => tool.name).join(', ')}.`,
  });
}
