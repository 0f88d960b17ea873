export { platformOpenApi } from './platform.js';
