// The schemas, limits and spellings that both ends of the wire agree on.
// Shared by Ligand's own packages, which are released together. Nobody else should import this.

export { pushHeaders } from '../a2a/push-headers.js';
export {
  endingOfReply,
  FAILURE_PREFIX,
  readFileParts,
  type FilePart,
} from '../a2a/read-message.js';
export { auditLimits } from '../routes/audit.js';
export { uploadLimits } from '../routes/chat-files.js';
export { hubFeatures } from '../routes/health.js';
export { a2aRequest } from '../wire/a2a.js';
export {
  attachmentDisposition,
  pendingFileId,
  pendingUri,
  safeFileName,
  UPLOAD_METHOD,
} from '../wire/chat-file.js';
export { orgTemplate } from '../wire/org.js';
export { socketProtocols } from '../wire/socket-protocols.js';
