export { agentOptionsFromEnv } from './config/from-env.js';
export type { AgentCard, AgentOptions, WorkspaceOptions } from './config/options.js';
export { createAgent } from './create-agent.js';
export { createLogger, type Logger, type LoggerOptions } from './logger.js';
export type { ActingOptions } from './remote/core.js';
export type {
  DelegateAsyncOptions,
  DelegateOptions,
  DelegationRef,
  DelegationResult,
} from './remote/delegation.js';
export type { SendToUserOptions } from './remote/messages.js';
export type { CallPeerOptions, PeerReply } from './remote/peers.js';
export type { RotatedToken, RotateTokenOptions } from './remote/rotate-token.js';
export type { RuntimeMetadata } from './remote/runtime-metadata.js';
export type { WorkspaceState } from './remote/self.js';
export { TaskFailure } from './remote/task-failure.js';
export type {
  Agent,
  HandlerContext,
  MessageHandler,
  PushOptions,
  ServeEnd,
  ServeOptions,
} from './agent.js';
export { clearWedge, isWedged, markWedged, wedgeReason } from './remote/wedge.js';
