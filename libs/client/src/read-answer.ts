import { LigandError } from '@ligand/contracts';
import { describeIssues, responseSchema } from '@ligand/contracts/internal';
import { refusal, type Answer } from './errors.js';
import type { Call } from './prepare-call.js';

/** The checked body of a success. Anything else throws. */
export function readAnswer(call: Call, answer: Answer): unknown {
  if (answer.status < 200 || answer.status >= 300) throw refusal(call, answer);
  const schema = responseSchema(call.route, answer.status);
  if (typeof schema === 'symbol') return undefined;
  const checked = schema.safeParse(answer.body);
  if (checked.success) return checked.data;
  throw new LigandError({
    code: 'invalid_response',
    message: `${call.label} answered with a body that does not fit the contract: ${describeIssues(checked.error, 'body')}.`,
    hint: 'Check that the platform URL points to a Molecule server or a Ligand hub.',
    cause: checked.error,
  });
}
