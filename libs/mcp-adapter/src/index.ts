export { createMcpServer, type McpServerOptions, type ToolSource } from './create-mcp-server.js';
export { runMcp } from './run-mcp.js';
