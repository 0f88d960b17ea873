// What Ligand's own packages share. They are released together; nobody else should import this.

export { endingOfReply, FAILURE_PREFIX } from './a2a/read-message.js';
export { idempotencyKey } from './tools/a2a/delegate-task-async.js';
export { replyToMessage } from './tools/a2a/reply-to-message.js';
export { sendMessageToUser } from './tools/a2a/send-message-to-user.js';
export { watchForAnswer, type Delegation, type Outcome } from './tools/delegation/await-answer.js';
export { delegator } from './tools/delegation/delegator.js';
export { runDelegation } from './tools/delegation/run-delegation.js';
export {
  deriveLedgerKey,
  isSameMac,
  type LedgerKey,
  type SignedEvent,
  type UnsignedEvent,
} from './audit/ledger-key.js';
export { sortedJson } from './audit/sorted-json.js';
export { headFault, verifyChain, type ChainPage, type ChainVerdict } from './audit/verify-chain.js';
export { auditLimits } from './routes/audit.js';
export { messageOf } from './errors.js';
export {
  checkRequest,
  isRawBody,
  isRecord,
  respellBody,
  type AnyRequest,
} from './route/check-request.js';
export { binaryBody, defineRoute, noBody, pathParamNames } from './route/define-route.js';
export { describeIssues } from './route/describe-issues.js';
export { readFormFields } from './route/form.js';
export { responseSchema } from './route/list-routes.js';
export { matchRoute, routesInMatchOrder, type MatchedRoute } from './route/match-route.js';
export { successMediaType } from './route/media-type.js';
export { fromText, unwrap } from './route/from-text.js';
export { kebabCase } from './text/kebab-case.js';
export { decodeQuery, encodeQuery } from './route/query.js';
export { uploadLimits } from './routes/chat-files.js';
export { hubFeatures } from './routes/health.js';
export { byteLength, cutToBytes } from './text/bytes.js';
export { toolInputSchema } from './tools/input-schema.js';
export { answerHint, toolInstructions } from './tools/instructions.js';
export { errorBody } from './wire/error-body.js';
export { orgTemplate } from './wire/org.js';
export { eventPayloads } from './wire/event-payloads.js';
export { timestamp, uuid } from './wire/scalars.js';
export { shellLine } from './text/shell-line.js';
export { wrapForeignText } from './tools/common/foreign-text.js';
export { decodeText } from './text/decode-text.js';
export { memoryScope } from './wire/scoped-memory.js';
export { pause } from './tools/common/pause.js';
export { cliCommands, type CliArgument, type CliCommand } from './tools/cli-form.js';
export { callTool, checkArguments } from './tools/run-tool.js';
export { pushHeaders } from './a2a/push-headers.js';
export { a2aRequest } from './wire/a2a.js';
export { readFileParts, type FilePart } from './a2a/read-message.js';
export { pendingFileId, pendingUri, safeFileName, UPLOAD_METHOD } from './wire/chat-file.js';
export { secretIn } from './formats/find-secrets.js';
export { redactKeys, redactSecrets } from './safety/redact.js';
export { defuseMemoryMarkers } from './safety/shared-memory.js';
export * as memoryWire from './memory/wire.js';
export {
  MOST_ANCESTORS,
  namespacesByScope,
  type Lineage,
  type ScopeNamespace,
} from './memory/scope-namespace.js';
export { sourceWorkspaceId } from './tools/common/arguments.js';
export { jsonOrText } from './recording/exchange.js';
export { socketProtocols } from './wire/socket-protocols.js';
export { PLUGIN_RECORDED_HEADER } from './wire/plugin.js';
