/** What every surface says about a failure, whether it speaks to a program, a person or a model. */
export interface Problem {
  /** Stable and in snake_case: branch on this, never on the wording. */
  readonly code: string;
  /** One plain sentence that names the cause. */
  readonly message: string;
  /** The next step. */
  readonly hint: string;
  /** Whether the same call is safe to make again, and may then succeed. */
  readonly retryable: boolean;
}

/** A {@link Problem} as it is raised: not retryable unless it says so. */
export interface ProblemInit extends Omit<Problem, 'retryable'> {
  readonly retryable?: boolean;
  readonly cause?: unknown;
}

/** The base of every error that Ligand raises on purpose. */
export class LigandError extends Error implements Problem {
  override readonly name: string = 'LigandError';
  readonly code: string;
  readonly hint: string;
  readonly retryable: boolean;

  constructor({ code, message, hint, retryable = false, cause }: ProblemInit) {
    super(message, cause === undefined ? undefined : { cause });
    this.code = code;
    this.hint = hint;
    this.retryable = retryable;
  }
}
