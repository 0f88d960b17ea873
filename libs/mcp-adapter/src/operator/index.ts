export { createOperatorServer, type OperatorOptions } from './create-operator-server.js';
export { runOperatorMcp } from './run-operator-mcp.js';
export type { ToolSelection } from './select-tools.js';
export { operatorAccessFromEnv, type OperatorAccess } from './settings.js';
