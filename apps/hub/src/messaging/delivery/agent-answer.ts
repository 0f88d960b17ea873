import { STATUS_CODES } from 'node:http';
import { HttpError, parseJsonBody, storableText } from '@ligand/server-kit';
import { isRecord } from '@ligand/std/json';
import { cutToBytes } from '@ligand/std/text';
import type { CallOutcome } from './call-agent.js';

export type Heard = Extract<CallOutcome, { kind: 'answered' | 'garbled' }>;

/** What an agent said, ready to be stored. */
export interface AgentAnswer {
  /** Never empty, because its presence tells a poller that the message was handled. */
  readonly body: unknown;
  /** What the sender is told in its place, unless it was a success. */
  readonly refusal?: HttpError;
}

/** From the hub these mean that the caller's token, rights, target or rate is at fault. */
const HUBS_OWN_STATUSES = new Set([401, 402, 403, 404, 410, 429]);
const LONGEST_QUOTE_BYTES = 1000;

export function readAgentAnswer(outcome: Heard): AgentAnswer {
  const { status } = outcome;
  if (outcome.kind === 'garbled') {
    const refusal = new HttpError(502, {
      code: 'agent_answer_unusable',
      message: outcome.reason,
      hint: 'The agent got the message. Ask it what it did before you send it again.',
      fields: { delivery_confirmed: status < 300 },
    });
    return { body: { error: outcome.reason }, refusal };
  }

  const body = parseLeniently(outcome.bytes) || {};
  if (status < 300) return { body };
  const said = isRecord(body) && typeof body.error === 'string' ? body.error : '';
  const isRelayed = status >= 400 && status < 600 && !HUBS_OWN_STATUSES.has(status);
  const refusal = new HttpError(isRelayed ? status : 502, {
    code: 'agent_refused',
    message: cutToBytes(said, LONGEST_QUOTE_BYTES, '...') || (STATUS_CODES[status] ?? `${status}`),
    hint: `The target's agent answered ${status}, not the hub. Check that agent and its URL.`,
    fields: { agent_status: status },
  });
  return { body, refusal };
}

function parseLeniently(bytes: Buffer): unknown {
  try {
    return parseJsonBody(bytes);
  } catch {
    return storableText(bytes.toString());
  }
}

export function toolTraceOf(body: unknown): unknown {
  const result = isRecord(body) ? body.result : undefined;
  return isRecord(result) && isRecord(result.metadata) ? result.metadata.tool_trace : undefined;
}

const MOST_TOKENS = 10_000_000;

/** The tokens that an answer says it took, where Molecule looks for them. */
export function usageOf(
  body: unknown,
): Record<'input_tokens' | 'output_tokens', number> | undefined {
  if (!isRecord(body)) return undefined;
  const usage = (isRecord(body.result) ? body.result.usage : undefined) ?? body.usage;
  if (!isRecord(usage)) return undefined;
  const count = (given: unknown): number =>
    typeof given === 'number' && given > 0 ? Math.min(Math.trunc(given), MOST_TOKENS) : 0;
  const [input_tokens, output_tokens] = [count(usage.input_tokens), count(usage.output_tokens)];
  return input_tokens + output_tokens > 0 ? { input_tokens, output_tokens } : undefined;
}
