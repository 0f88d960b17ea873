import { isRecord } from '@ligand/std/json';

/** What a role can grant. A tool of your own may name another. */
export type Permission = 'delegate' | 'approve' | 'memory.read' | 'memory.write' | (string & {});

/** The rules that one agent's tool calls are held to. */
export interface ToolGuard {
  /** Rejects unless one of the agent's roles grants the permission. */
  require(permission: Permission): Promise<void>;
  /** Takes the agent's own tokens out of a text. */
  redact(text: string): string;
  /** Counts a message that the user did not ask for. Throws when there have been too many. */
  countUserMessage(workspaceId: string): void;
}

/** A tool may have a context of its own kind, with no guard. */
export function guardOf(context: unknown): ToolGuard | undefined {
  return (context as { guard?: ToolGuard } | undefined)?.guard;
}

/** The same JSON value, without the agent's tokens. */
export function redactOutput<Output extends object>(output: Output, guard: ToolGuard): Output {
  const json = JSON.stringify(output);
  const redacted = guard.redact(json);
  return redacted === json ? output : (JSON.parse(redacted) as Output);
}

/** Edits an error in place, so that it keeps its class. */
export function redactError(error: unknown, guard: ToolGuard): unknown {
  if (typeof error === 'string') return guard.redact(error);
  if (!(error instanceof Error)) return error;
  for (const field of ['message', 'stack', 'code', 'hint', 'json', 'body']) {
    const value: unknown = Reflect.get(error, field);
    if (typeof value === 'string') Reflect.set(error, field, guard.redact(value));
    else if (isRecord(value)) Reflect.set(error, field, redactOutput(value, guard));
  }
  return error;
}
