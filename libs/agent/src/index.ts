export { agentOptionsFromEnv } from './config/from-env.js';
export type { AgentCard, AgentOptions, WorkspaceOptions } from './config/options.js';
export { createAgent, type Agent } from './create-agent.js';
export { createLogger, type Logger, type LoggerOptions } from './logger.js';
