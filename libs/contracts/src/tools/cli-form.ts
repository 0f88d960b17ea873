import type { LigandError } from '@ligand/std/errors';

/** How a tool is typed in a shell, after `a2a`. */
export interface CliForm<Field extends string = string, Data = unknown> {
  /** Such as `peers` or `inbox pop`. A last `--flag` picks this tool over the one without it. */
  readonly command: string;
  /** One line for help and the prompt. The tool's `short` by default. */
  readonly summary?: string;
  /** Positional arguments in order, each as `<required>`, `[optional]` or `<all the rest...>`. */
  readonly positionals?: Partial<Record<Field, string>>;
  /** Every other argument is an option: `--its-name`, or as given here (`--attach <path>`). */
  readonly options?: Partial<Record<Field, string>>;
  /** Arguments that name local files. The tool gets them as absolute paths. */
  readonly paths?: readonly Field[];
  /** It also runs when its last word is left out. */
  readonly isDefault?: boolean;
  /** It waits for messages, so the agent shows as online meanwhile. */
  readonly listens?: boolean;
  /** What people see: a string as it is, a list as a table, an object as lines. Else the text. */
  show?(data: Data): string | object;
  /** Why the command should fail, when the tool reports that as an ordinary result. */
  failure?(data: Data): string | undefined;
  /** JSON for stderr in place of the usual report of an error, where scripts expect that. */
  errorJson?(error: LigandError, args: Partial<Record<Field, unknown>>): object | undefined;
}
