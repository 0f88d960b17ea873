import { LigandError, messageOf, type Problem } from '@ligand/std/errors';
import type * as z from 'zod';
import { describeIssues } from '../route/describe-issues.js';
import { guardOf, redactError, redactOutput } from '../safety/tool-guard.js';
import { fitResult } from './budget/fit-result.js';
import type { ToolOutput, ToolSpec } from './define-tool.js';
import { normaliseArguments } from './normalise-arguments.js';

const MOST_NAMES_SHOWN = 5;

/** What a tool call gives the model. The text of a failure starts with `Error`, or is JSON. */
export interface ToolResult {
  readonly text: string;
  readonly isError: boolean;
}

/** The failure of a tool whose callers parse its result even then: JSON with an `error` field. */
export class JsonFailure extends LigandError {
  readonly json: string;

  constructor(problem: Problem, details: object = {}) {
    super(problem);
    const { message: error, code, hint, retryable } = problem;
    this.json = JSON.stringify({ error, ...details, code, hint, retryable });
  }
}

/**
 * Checks a model's arguments and runs a tool. It never rejects: a failure is a result too.
 * A text too long for a model is cut, and `read_more` gives the rest.
 */
export async function runTool<Context>(
  tool: ToolSpec<z.ZodObject, Context>,
  context: NoInfer<Context>,
  args: unknown,
): Promise<ToolResult> {
  try {
    const { text } = await callTool(tool, context, args);
    return { text: fitResult(text, tool), isError: false };
  } catch (error) {
    if (error instanceof JsonFailure) return { text: fitResult(error.json), isError: true };
    const nextStep = error instanceof LigandError ? ` ${error.hint}${codeNote(error)}` : '';
    return { text: `Error: ${fitResult(messageOf(error))}${nextStep}`, isError: true };
  }
}

/** `runTool` for a program: it cuts nothing, gives the data too (or `{ text }`), and rejects. */
export async function callTool<Context>(
  tool: ToolSpec<z.ZodObject, Context>,
  context: NoInfer<Context>,
  args: unknown,
): Promise<ToolOutput> {
  const guard = guardOf(context);
  try {
    if (tool.permission) await guard?.require(tool.permission);
    const given = await tool.run(context, checkArguments(tool, args));
    const output = typeof given === 'string' ? { text: given, data: { text: given } } : given;
    return guard ? redactOutput(output, guard) : output;
  } catch (error) {
    throw guard ? redactError(error, guard) : error;
  }
}

const codeNote = ({ code, retryable }: LigandError): string =>
  ` (${code}${retryable ? ', safe to retry' : ''})`;

/** A model's arguments as the tool takes them. Throws an error that names the wrong ones. */
export function checkArguments(
  { name, input }: Pick<ToolSpec, 'name' | 'input'>,
  args: unknown,
): Record<string, unknown> {
  const { value, misnamed } = normaliseArguments(input, args);
  const checked = input.safeParse(value);
  if (checked.success && misnamed.length === 0) return checked.data;
  const reasons = misnamed.slice(0, MOST_NAMES_SHOWN);
  if (checked.error) reasons.push(describeIssues(checked.error));
  throw new LigandError({
    code: 'invalid_arguments',
    message: `${name} cannot take these arguments: ${reasons.join('; ')}.`,
    hint: 'Correct them and call it again.',
  });
}
