export { pause } from './pause.js';
export { unlessAborted } from './unless-aborted.js';
