export { createTools, type Tools } from './create-tools.js';
export type { OwnAgentOptions, SharedAgentOptions, ToolChoice, ToolsOptions } from './options.js';
export { systemPrompt } from './system-prompt.js';
