// What `ligand join`, the hub and the console share. Nobody else should import this.

export { createPollingWorkspace } from './create-polling-workspace.js';
export { AFTER_SETUP, hostSetups, setupSteps } from './host-setups.js';
export { LAUNCHER_ON_PATH, mcpEntry, type Launcher, type McpEntry } from './mcp-entry.js';
export { SERVER_NAME, serverSettings, type HostName } from './server-settings.js';
export { codeInFragment, signInLink } from './sign-in-link.js';
