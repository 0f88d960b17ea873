// The schemas, limits and spellings that both ends of the wire agree on.
// Shared by Ligand's own packages, which are released together. Nobody else should import this.

export { pushHeaders } from '../a2a/push-headers.js';
export { readChatOrigin } from '../a2a/read-chat-origin.js';
export {
  HUB_TASK_KEY,
  readFileParts,
  readParts,
  readTaskMarks,
  type TaskMarks,
} from '../a2a/read-message.js';
export { fileOf, readableText, type FilePart } from '../a2a/read-parts.js';
export {
  endingOfReply,
  FAILURE_PREFIX,
  isPlatformReceipt,
  readTaskReport,
  reportOfReply,
  textParts,
  type TaskReport,
} from '../a2a/read-reply.js';
export { auditLimits } from '../routes/audit.js';
export { uploadLimits } from '../routes/chat-files.js';
export { hubFeatures } from '../routes/health.js';
export { a2aMessage, a2aRequest } from '../wire/a2a.js';
export {
  attachmentDisposition,
  pendingFileId,
  pendingUri,
  safeFileName,
  UPLOAD_METHOD,
} from '../wire/chat-file.js';
export { orgTemplate } from '../wire/org.js';
export { isScheduled } from '../wire/schedule.js';
export { taskStates } from '../wire/task.js';
export { terminalReport } from '../wire/terminal.js';
export { socketProtocols } from '../wire/socket-protocols.js';
