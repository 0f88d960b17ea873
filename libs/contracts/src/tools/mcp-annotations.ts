import type { ToolSpec } from './define-tool.js';

/** A tool's hints as MCP spells them. MCP gives the last two no meaning on a tool that only reads. */
export function mcpAnnotations({ readOnly, destructive, idempotent }: ToolSpec['hints']): {
  readOnlyHint?: boolean;
  destructiveHint?: boolean;
  idempotentHint?: boolean;
} {
  return readOnly
    ? { readOnlyHint: true }
    : { destructiveHint: destructive, idempotentHint: idempotent };
}
