export { temporaryStore } from '@ligand/server-kit/testing';
export { acpAgentCommand, heardByAcpAgent, type Heard } from './acp-agent-command.js';
export { archiveOf, tarOf, type Entries } from './archives.js';
export { startHub, type HostedHub } from './hosted-hub.js';
export { startHubProcess, type HubProcess } from './hub-process.js';
export { MCP_SCENARIOS, runMcpScenario } from './mcp-conformance.js';
export { TEST_FLAGS } from './node-flags.js';
export {
  binPath,
  runProgram,
  startProgram,
  watchProgram,
  type Outcome,
  type Program,
  type ProgramOptions,
} from './run-program.js';
export { accessHub, type HubAccess, type TestWorkspace } from './test-workspace.js';
export {
  startMoleculeStandIn,
  type MoleculeStandIn,
  type SeenRequest,
  type StandInAnswer,
  type StandInWorkspace,
} from './molecule-stand-in/index.js';
export { unpackRelease, type ReleasedData } from './released-data.js';
