import type { ToolHints } from '../define-tool.js';

export const READS: ToolHints = { readOnly: true, destructive: false, idempotent: true };

/** Every call adds something. */
export const ADDS: ToolHints = { readOnly: false, destructive: false, idempotent: false };

/** A repeated call adds nothing more. */
export const ADDS_ONCE: ToolHints = { ...ADDS, idempotent: true };

export const REMOVES: ToolHints = { readOnly: false, destructive: true, idempotent: true };
