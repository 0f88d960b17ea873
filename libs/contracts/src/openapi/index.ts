export { memoryOpenApi } from './memory.js';
export { platformOpenApi } from './platform.js';
