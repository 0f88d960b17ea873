export { createMcpServer, type McpServerOptions, type ToolSource } from './create-mcp-server.js';
export { loadTools, type ExtraTools } from './load-tools.js';
export { runMcp, type RunMcpOptions } from './run-mcp.js';
export type { Hosted, Hosting } from './hosting/hosting.js';
export { overHttp, type HttpOptions } from './hosting/over-http.js';
