export { redactKeys, redactSecrets } from './redact.js';
