export { isRecord } from './is-record.js';
export { jsonOrText } from './json-or-text.js';
export { sortedJson } from './sorted-json.js';
