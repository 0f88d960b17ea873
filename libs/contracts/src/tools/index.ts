// What a tool adapter needs, beside the registry and `runTool` of the main entry.

export { cutToBudget, fitResult } from './budget/fit-result.js';
export { readMore } from './budget/read-more.js';
export { wantsWholeResult } from './budget/whole-result.js';
export { cliCommands, type CliArgument, type CliCommand } from './cli-commands.js';
export { sourceWorkspaceId } from './common/arguments.js';
export { wrapForeignText } from './common/foreign-text.js';
export { answerHint, toolInstructions } from './instructions.js';
export { mcpAnnotations } from './mcp-annotations.js';
export { mcpContent } from './mcp-content.js';
export { callTool, checkArguments } from './run-tool.js';
