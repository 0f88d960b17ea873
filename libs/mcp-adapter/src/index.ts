export { createMcpServer, type McpServerOptions, type ToolSource } from './create-mcp-server.js';
export { runMcp } from './run-mcp.js';
export type { Hosted, Hosting } from './hosting/hosting.js';
export { overHttp, type HttpOptions } from './hosting/over-http.js';
