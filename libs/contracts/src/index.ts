export { LigandError, type Problem, type ProblemInit } from '@ligand/std/errors';

export { platformContract, type PlatformApi, type PlatformContract } from './platform-contract.js';
export type { Download, DownloadOptions, Socket, StreamOptions } from './route/carriers.js';
export type {
  AuthKind,
  Contract,
  Paging,
  Route,
  RouteMetadata,
  RouteShape,
  Transport,
} from './route/define-route.js';
export type {
  Api,
  CallOptions,
  Operation,
  RouteBody,
  RouteInput,
  RouteOutput,
  RouteRequest,
  RouteRow,
  RouteStatus,
} from './route/inference.js';
export { listRoutes, type ListedRoute } from './route/list-routes.js';
export type { HubFeature } from './routes/health.js';

export type {
  A2aMessage,
  A2aMetadata,
  A2aPart,
  A2aRequest,
  A2aResponse,
  FileReference,
} from './wire/a2a.js';
export type { Activity } from './wire/activity.js';
export type { Approval, PendingApproval } from './wire/approval.js';
export type { AuditEvent, AuditHead } from './wire/audit-event.js';
export type { Bundle, BundleDraft, ImportedBundle } from './wire/bundle.js';
export type { Channel, ChannelType } from './wire/channel.js';
export type { Checkpoint } from './wire/checkpoint.js';
export type { DelegationRow, DelegationStatus } from './wire/delegation.js';
export type { ErrorBody } from './wire/error-body.js';
export type { EventName, EventPayload } from './wire/event-payloads.js';
export { isEvent, type SocketEvent, type StoredEvent, type StreamEvent } from './wire/event.js';
export type { Attention, JobTask, JobToolCall } from './wire/job.js';
export type { OpenEnum } from './wire/open.js';
export type { EnvRequirement, OrgNode, OrgTemplate } from './wire/org.js';
export { PLUGIN_RECORDED_HEADER, PLUGIN_WARNINGS_HEADER, type Plugin } from './wire/plugin.js';
export type { Schedule } from './wire/schedule.js';
export type { MemoryScope, ScopedMemory } from './wire/scoped-memory.js';
export type { Task, TaskDetail, TaskState } from './wire/task.js';
export type { TerminalCommand, TerminalReport } from './wire/terminal.js';
export type { TranscriptLine } from './wire/transcript.js';
export type { Budget, TaskUsage } from './wire/usage.js';
export type {
  DeliveryMode,
  ListedWorkspace,
  Peer,
  Workspace,
  WorkspaceStatus,
} from './wire/workspace.js';

export { readMessage, type IncomingMessage } from './a2a/read-message.js';
export { readReply, type AgentReply } from './a2a/read-reply.js';
export { messageSend, type OutgoingMessage } from './a2a/write-message.js';

export type { BridgeForm } from './tools/bridge-form.js';
export type { NamespaceMemory, ReadableNamespace } from './tools/memory/namespace-memory.js';
export type { CliForm } from './tools/cli-form.js';
export {
  defineTool,
  jsonOutput,
  toolInputSchema,
  type ToolHints,
  type ToolOutput,
  type ToolSpec,
} from './tools/define-tool.js';
export type { ToolInputSchema } from './tools/input-schema.js';
export { toolRegistry } from './tools/registry.js';
export { renderPrompt, type PromptKind, type PromptOptions } from './prompts/render-prompt.js';
export { runTool, type ToolResult } from './tools/run-tool.js';
export type {
  Inbox,
  Attachment,
  InboxMessage,
  InboxWait,
  Membership,
  ToolContext,
} from './tools/tool-context.js';
export { nextHops } from './safety/hops.js';
export type { Permission, ToolGuard } from './safety/tool-guard.js';

export { memoryContract, type MemoryContract } from './memory/memory-contract.js';
export { memoryPagingContract, type MemoryPagingContract } from './memory/paging-contract.js';
export type {
  ForgetRequest,
  HealthResponse,
  Memory,
  MemoryCapability,
  MemoryErrorBody,
  MemoryErrorCode,
  MemoryKind,
  MemorySource,
  MemoryWrite,
  MemoryWriteResponse,
  Namespace,
  NamespaceKind,
  NamespacePatch,
  NamespaceUpsert,
  SearchRequest,
  SearchResponse,
} from './memory/wire.js';
