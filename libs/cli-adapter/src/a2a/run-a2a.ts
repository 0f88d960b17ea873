import { toolRegistry, type ToolSpec } from '@ligand/contracts';
import { cliCommands, type CliCommand } from '@ligand/contracts/tools';
import { messageOf } from '@ligand/std/errors';
import { CommanderError } from 'commander';
import { printableLines } from '../output/printable.js';
import { writeOutput } from '../output/write.js';
import { callAsAgent } from './call-as-agent.js';
import { createProgram, type Invocation } from './program.js';
import { readArguments } from './read-arguments.js';
import { remarkLine, reportError, reportResult, type Report } from './report.js';

/** What a command runs in. Each part is this process's own by default. */
export interface A2aOptions {
  readonly env?: Readonly<Record<string, string | undefined>>;
  /** Read only when an argument is `-`. */
  readonly stdin?: AsyncIterable<Uint8Array | string>;
  readonly stdout?: NodeJS.WritableStream;
  readonly stderr?: NodeJS.WritableStream;
  /** Where relative paths start. */
  readonly cwd?: string;
  /** Ends the command as a failure. */
  readonly signal?: AbortSignal;
  /** The tools to offer. The whole registry by default. */
  readonly tools?: readonly ToolSpec[];
  /** What help calls the command. `a2a` by default. */
  readonly name?: string;
}

/**
 * Runs one `a2a` command in this process. Resolves to its exit code once all output is written.
 *
 * @example
 * const exitCode = await runA2a(['delegate', peerId, 'Count the words.'], { env, stdout });
 */
export async function runA2a(argv: readonly string[], options: A2aOptions = {}): Promise<number> {
  const { stdout = process.stdout, stderr = process.stderr, tools = toolRegistry } = options;
  const tell = (text: string): Promise<boolean> => writeOutput(stderr, text).catch(() => false);
  const commands = cliCommands(tools);
  const parsed = parse(argv, commands, options.name);
  const report = 'command' in parsed ? await run(parsed, commands, options, tell) : parsed;
  let isRead = true;
  try {
    if (report.stdout) isRead = await writeOutput(stdout, report.stdout);
    return report.exitCode;
  } catch (error) {
    await tell(remarkLine(messageOf(error)));
    return 1;
  } finally {
    // A note on output that nobody reads is noise.
    if (report.stderr && (isRead || report.exitCode !== 0)) await tell(report.stderr);
  }
}

/** Gives the call to make, or the help or usage error to print in its place. */
function parse(
  argv: readonly string[],
  commands: readonly CliCommand[],
  name = 'a2a',
): Invocation | Report {
  const printed = { stdout: '', stderr: '' };
  const invocations: Invocation[] = [];
  const program = createProgram(commands, {
    name,
    output: {
      writeOut: (text) => (printed.stdout += text),
      writeErr: (text) => (printed.stderr += printableLines(text)),
    },
    invoke: (invocation) => invocations.push(invocation),
  });
  try {
    program.parse(argv, { from: 'user' });
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    if (error.exitCode === 0) return { ...printed, exitCode: 0 };
  }
  return invocations[0] ?? { ...printed, exitCode: 1 };
}

async function run(
  invocation: Invocation,
  commands: readonly CliCommand[],
  options: A2aOptions,
  tell: (text: string) => Promise<unknown>,
): Promise<Report> {
  const { env = process.env, signal } = options;
  // With --json, stderr has to parse as the error.
  const log = (line: string): void => void (invocation.isJson || tell(remarkLine(line)));
  const logger = { info: () => undefined, warn: log, error: log };
  try {
    signal?.throwIfAborted();
    const args = await readArguments(invocation, options);
    const output = await callAsAgent(invocation.command, args, { env, logger, signal });
    return reportResult(invocation, output, commands);
  } catch (error) {
    return reportError(invocation, error, commands);
  }
}
