import { LigandError } from '@ligand/std/errors';
import { YamlError } from './yaml-error.js';

/** One thing that is wrong in a file. */
export interface FormatIssue {
  /** The included file that is at fault. Absent for the file that was checked. */
  readonly file?: string;
  /** Counted from 1. Absent when the fault is with the whole file. */
  readonly line?: number;
  /** Such as `runtimes[1]`. Absent when no single field is at fault. */
  readonly field?: string;
  readonly message: string;
}

/** Why a file could not be read. Any other failure is a fault of ours, and is thrown on. */
export function unreadable(error: unknown): FormatIssue {
  if (!(error instanceof LigandError)) throw error;
  const message = `${error.message} ${error.hint}`;
  if (!(error instanceof YamlError)) return { message };
  return { ...(error.file && { file: error.file }), line: error.line, message };
}
