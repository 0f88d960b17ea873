export { redact, redactSecrets, type Redaction } from './redact.js';
