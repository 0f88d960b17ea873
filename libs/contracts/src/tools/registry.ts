import type { ToolSpec } from './define-tool.js';

/** Every agent tool, in the order that lists and prompts show them. */
export const toolRegistry: readonly ToolSpec[] = Object.freeze([]);
