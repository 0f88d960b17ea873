// What Ligand's own packages share. They are released together; nobody else should import this.

export { checkBaseUrl } from './options.js';
export { fillPath } from './request-path.js';
export { sampleValue } from './msw/sample-value.js';
