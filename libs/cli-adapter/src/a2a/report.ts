import { LigandError, type Problem, type ToolOutput } from '@ligand/contracts';
import { cutToBudget, type CliCommand } from '@ligand/contracts/tools';
import { messageOf } from '@ligand/std/errors';
import { printable, printableLines, renderJson } from '../output/printable.js';
import { renderValue } from '../output/table.js';
import type { Invocation } from './program.js';

/** How a command ends. */
export interface Report {
  readonly stdout: string;
  readonly stderr: string;
  readonly exitCode: 0 | 1;
}

export function reportResult(
  { command: { form, tool }, isJson }: Invocation,
  { text, data, note }: ToolOutput,
  commands: readonly CliCommand[],
): Report {
  const shown = form.show?.(data) ?? text;
  const failure = form.failure?.(data);
  const isEmptyList = !isJson && Array.isArray(shown) && shown.length === 0;
  const whole = isJson ? renderJson(data) : shown === '' ? '' : renderValue(shown);
  // What cannot be asked for again is never cut.
  const { kept, leftOut } = isJson || !tool.hints.readOnly ? { kept: whole } : cutToBudget(whole);
  const remarks = [
    note ?? (isEmptyList ? 'There are none.' : undefined),
    leftOut && `Truncated. Left out: ${leftOut}. Add --json for the whole result.`,
    failure,
  ];
  return {
    stdout: leftOut && !kept.endsWith('\n') ? `${kept}\n` : kept,
    stderr: remarks
      .map((remark) => (remark ? remarkLine(inShellTerms(remark, commands)) : ''))
      .join(''),
    exitCode: failure ? 1 : 0,
  };
}

export function reportError(
  { command: { form }, args, isJson }: Invocation,
  error: unknown,
  commands: readonly CliCommand[],
): Report {
  const { code, message, retryable, ...problem } = problemOf(error);
  const hint = inShellTerms(problem.hint, commands);
  const json =
    (error instanceof LigandError ? form.errorJson?.(error, args) : undefined) ??
    (isJson ? { error: message, code, hint, retryable } : undefined);
  const stderr = json ? renderJson(json) : `${printableLines(`a2a: ${message}\n${hint}`)}\n`;
  return { stdout: '', stderr, exitCode: 1 };
}

export const remarkLine = (remark: string): string => `a2a: ${printable(remark)}\n`;

function problemOf(error: unknown): Problem {
  const { code, message, hint, retryable } =
    error instanceof LigandError
      ? error
      : {
          code: error instanceof Error && error.name === 'AbortError' ? 'aborted' : 'unexpected',
          message: messageOf(error),
          hint: 'The command may have taken effect, so check before you repeat it.',
          retryable: false,
        };
  return { code, message, hint, retryable };
}

/** Tools advise a model to call other tools. A shell knows those by their commands. */
function inShellTerms(advice: string, commands: readonly CliCommand[]): string {
  return advice.replace(/\b[a-z0-9]+(?:_[a-z0-9]+)+\b/g, (word) => {
    const named = commands.find(({ tool }) => tool.name === word);
    return named ? `\`a2a ${named.form.command}\`` : word;
  });
}
