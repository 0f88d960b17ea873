import { randomUUID } from 'node:crypto';
import { auditLimits } from '@ligand/contracts/internal/wire';
import { byteLength, cutToBytes } from '@ligand/std/text';
import { agentOptionsFromEnv } from '../config/from-env.js';
import type { AgentOptions } from '../config/options.js';
import { refuseProblems, trimmed } from '../config/problems.js';
import { explain } from '../logger.js';
import { primaryWorkspace } from '../workspace.js';
import { hashContent } from './hash-content.js';
import { LedgerWriter, type NewEvent } from './ledger-writer.js';

export interface LedgerFlags {
  riskFlag?: boolean;
  /** Whether a person oversaw this step. */
  humanOversightFlag?: boolean;
}

/** Whose ledger to write. Without a workspace, it is the one in the environment. */
export interface LedgerOptions extends AgentOptions {
  /** Groups the events of one conversation or task. */
  sessionId: string;
  /** Names the chain. The workspace's id by default. */
  agentId?: string;
  /** The default for the start and the end of a task. */
  humanOversightFlag?: boolean;
}

/** Each hook hashes its content and returns. It neither waits nor throws: a failure is logged. */
export interface LedgerHooks {
  readonly onTaskStart: (input?: unknown, flags?: LedgerFlags) => void;
  readonly onLlmCall: (model: string, input: unknown, output: unknown, flags?: LedgerFlags) => void;
  readonly onToolCall: (tool: string, input: unknown, output: unknown, flags?: LedgerFlags) => void;
  readonly onTaskEnd: (output?: unknown, flags?: LedgerFlags) => void;
  /** Sends what is waiting, for 5 s at most. Later events are not recorded. */
  readonly close: () => Promise<void>;
}

/** Makes hooks that write to the hub's audit ledger. Throws `invalid_config` for wrong options. */
export function createLedgerHooks(options: LedgerOptions): LedgerHooks {
  const { sessionId, agentId, humanOversightFlag } = options;
  refuseProblems(
    [...nameProblems('sessionId', sessionId), ...nameProblems('agentId', agentId ?? 'default')],
    'Correct the options of createLedgerHooks.',
  );
  const isPlaced = options.workspaceId ?? options.workspaces;
  const workspace = primaryWorkspace(isPlaced ? options : { ...agentOptionsFromEnv(), ...options });
  const writer = new LedgerWriter(workspace, agentId);
  return { ...hooksFor(writer, sessionId, humanOversightFlag), close: () => writer.close() };
}

export function nameProblems(option: string, name: string): string[] {
  const isFit = trimmed(name) && byteLength(name) <= auditLimits.nameBytes;
  return isFit ? [] : [`${option} must be text of 1 to ${auditLimits.nameBytes} bytes`];
}

/** The hooks of one session. */
export function hooksFor(
  writer: LedgerWriter,
  sessionId: string,
  isOverseen = false,
): Omit<LedgerHooks, 'close'> {
  function hash(content: unknown): string | null {
    try {
      return hashContent(content);
    } catch (error) {
      writer.warn(`An audit event has no hash of its content: ${explain(error)}`);
      return null;
    }
  }

  function record(
    operation: NewEvent['operation'],
    { name, input, output }: { name?: unknown; input?: unknown; output?: unknown },
    flags: LedgerFlags | undefined,
  ): void {
    const isOfTask = operation === 'task_start' || operation === 'task_end';
    writer.add({
      id: randomUUID(),
      timestamp: new Date().toISOString(),
      session_id: sessionId,
      operation,
      input_hash: hash(input),
      output_hash: hash(output),
      model_used: typeof name === 'string' ? cutToBytes(name, auditLimits.nameBytes, '') : null,
      human_oversight_flag: flags?.humanOversightFlag ?? (isOfTask && isOverseen),
      risk_flag: Boolean(flags?.riskFlag),
    });
  }

  return {
    onTaskStart: (input, flags) => record('task_start', { input }, flags),
    onLlmCall: (name, input, output, flags) => record('llm_call', { name, input, output }, flags),
    onToolCall: (name, input, output, flags) => record('tool_call', { name, input, output }, flags),
    onTaskEnd: (output, flags) => record('task_end', { output }, flags),
  };
}
