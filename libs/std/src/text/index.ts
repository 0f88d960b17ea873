export { byteLength, cutToBytes } from './bytes.js';
export { compareCodePoints } from './compare-code-points.js';
export { decodeText } from './decode-text.js';
export { kebabCase } from './kebab-case.js';
export { commandLine, powerShellString, shellLine, type Shell } from './shell-line.js';
