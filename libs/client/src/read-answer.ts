import { LigandError } from '@ligand/contracts';
import { describeIssues, impliedAnswer, responseSchema } from '@ligand/contracts/routing';
import { isSuccess, misfit, refusal, type Answer } from './errors.js';
import { parseBody } from './exchange.js';
import type { Call } from './prepare-call.js';

/** The checked body of a success. Anything else throws. */
export function readAnswer(call: Call, answer: Answer): unknown {
  if (!isSuccess(answer.status)) throw refusal(call, answer);
  const { status } = answer;
  const body = call.mend ? call.mend(answer.body) : answer.body;
  const isEmptyWrite = typeof body === 'string' && !body.trim() && !call.route.metadata.readOnly;
  return isEmptyWrite ? readEmpty(call, status) : checkBody(call, status, body);
}

function readEmpty(call: Call, status: number): unknown {
  const schema = responseSchema(call.route, status);
  if (typeof schema === 'symbol') return undefined;
  const answer = schema.safeParse('').data ?? impliedAnswer(call.route, status, call.sent);
  if (answer !== undefined) return answer;
  throw new LigandError({
    code: 'invalid_response',
    message: `${call.label} answered ${status} with an empty body, so its result is not known.`,
    hint: 'The server may have done it. Read the current state before you try again.',
  });
}

/** One checked event or frame. Text is read as JSON, unless the route carries plain text. */
export function readEvent(call: Call, data: string | Uint8Array): unknown {
  const schema = responseSchema(call.route, 200);
  if (typeof schema === 'symbol' || schema.safeParse(data).success) return data;
  return checkBody(call, 200, typeof data === 'string' ? parseBody(data) : data);
}

function checkBody(call: Call, status: number, body: unknown): unknown {
  const schema = responseSchema(call.route, status);
  if (typeof schema === 'symbol') return undefined;
  const { success, data, error } = schema.safeParse(body);
  if (success) return data;
  throw misfit(
    call.label,
    `a body that does not fit the contract: ${describeIssues(error, 'body')}`,
    error,
  );
}
