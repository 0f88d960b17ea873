import { LigandError, messageOf, type Problem } from '../errors.js';
import { describeIssues } from '../route/describe-issues.js';
import type { ToolSpec } from './define-tool.js';
import { normaliseArguments } from './normalise-arguments.js';
import type { ToolContext } from './tool-context.js';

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

/** Checks a model's arguments and runs a tool. It never rejects: a failure is a result too. */
export async function runTool(
  tool: ToolSpec,
  context: ToolContext,
  args: unknown,
): Promise<ToolResult> {
  try {
    return { text: await tool.run(context, checkArguments(tool, args)), isError: false };
  } catch (error) {
    if (error instanceof JsonFailure) return { text: error.json, isError: true };
    const nextStep = error instanceof LigandError ? ` ${error.hint}${codeNote(error)}` : '';
    return { text: `Error: ${messageOf(error)}${nextStep}`, isError: true };
  }
}

const codeNote = ({ code, retryable }: LigandError): string =>
  ` (${code}${retryable ? ', safe to retry' : ''})`;

function checkArguments(tool: ToolSpec, args: unknown): Record<string, unknown> {
  const checked = tool.input.safeParse(normaliseArguments(tool.input, args));
  if (checked.success) return checked.data;
  throw new LigandError({
    code: 'invalid_arguments',
    message: `${tool.name} cannot take these arguments: ${describeIssues(checked.error)}.`,
    hint: 'Correct them and call it again.',
  });
}
