import type { CliArgument, CliCommand } from '@ligand/contracts/tools';
import { Command, Option, type OutputConfiguration } from 'commander';
import manifest from '../../package.json' with { type: 'json' };

const NOTES = `
Give - as the text to read it from stdin. Put -- before words that start with a dash.

Environment (\`ligand join NAME\` prints these):
  PLATFORM_URL               the hub, or a Molecule server (default http://localhost:8080)
  WORKSPACE_ID               the workspace to act as
  MOLECULE_WORKSPACE_TOKEN   its token`;

/** What was typed, as a tool call. */
export interface Invocation {
  readonly command: CliCommand;
  /** By the tool's own names. They are still text, which the tool reads as it does a model's. */
  readonly args: Record<string, unknown>;
  readonly isJson: boolean;
}

interface ProgramParts {
  readonly name: string;
  readonly output: OutputConfiguration;
  readonly invoke: (invocation: Invocation) => void;
}

/** The parser of all commands. It throws where commander would end the process. */
export function createProgram(commands: readonly CliCommand[], parts: ProgramParts): Command {
  const program = new Command(parts.name)
    .description('Work with your team of agents from a shell.')
    .version(manifest.version)
    .addOption(jsonOption())
    // Or a task that mentions --version would print ours, and end as a success.
    .enablePositionalOptions()
    .configureOutput(parts.output)
    .showHelpAfterError('Add --help to see the usage.')
    .addHelpText('afterAll', NOTES)
    .exitOverride();

  const byWords = new Map<string, [CliCommand, ...CliCommand[]]>();
  for (const command of commands) {
    const words = command.words.join(' ');
    const others = byWords.get(words) ?? [];
    if (others[0]) checkVariant(command, others);
    byWords.set(words, command.flag && others[0] ? [...others, command] : [command, ...others]);
  }
  for (const variants of byWords.values()) addCommand(program, variants, parts.invoke);
  describeGroups(program);
  return program;
}

/** Tools can share a command only if a flag tells them apart, and they take the same arguments. */
function checkVariant(command: CliCommand, others: readonly CliCommand[]): void {
  const shape = ({ positionals, options }: CliCommand): string =>
    [...positionals, ...options].map(({ field, spelling }) => field + spelling).join();
  const clash = others.find(
    (other) => other.flag === command.flag || shape(other) !== shape(command),
  );
  if (!clash) return;
  throw new Error(
    `${clash.tool.name} and ${command.tool.name} both claim the command "${command.words.join(' ')}".`,
  );
}

function addCommand(
  program: Command,
  variants: readonly [CliCommand, ...CliCommand[]],
  invoke: ProgramParts['invoke'],
): void {
  const [usual] = variants;
  const leaf = usual.words.reduce((parent, word, at) => {
    const isDefault = usual.form.isDefault === true && at === usual.words.length - 1;
    const existing = parent.commands.find((child) => child.name() === word);
    return existing ?? parent.command(word, { isDefault });
  }, program);

  leaf.description(usual.summary);
  for (const { spelling, description } of usual.positionals) leaf.argument(spelling, description);
  const flags = variants.flatMap((command) =>
    command.flag ? { command, option: new Option(command.flag, command.summary) } : [],
  );
  const options = usual.options.map((argument) => ({ ...argument, option: optionFor(argument) }));
  for (const { option } of [...flags, ...options]) leaf.addOption(option);
  leaf.addOption(jsonOption());

  leaf.action(() => {
    const valueOf = (option: Option): unknown => leaf.getOptionValue(option.attributeName());
    const args: Record<string, unknown> = {};
    for (const [at, { field, isList }] of usual.positionals.entries()) {
      const value: unknown = leaf.processedArgs[at];
      args[field] = Array.isArray(value) && !isList ? value.join(' ') : value;
    }
    for (const { field, option } of options) args[field] = valueOf(option);
    const command = flags.find(({ option }) => valueOf(option))?.command ?? usual;
    invoke({ command, args, isJson: leaf.optsWithGlobals().json === true });
  });
}

const jsonOption = (): Option => new Option('--json', 'print the result as JSON');

function optionFor({ spelling, description, isRequired, isList }: CliArgument): Option {
  const help = isList ? `${description} (repeat for several)`.trim() : description;
  const option = new Option(spelling, help).makeOptionMandatory(isRequired);
  // Commander would read a name that starts with "no-" as the opposite of another option.
  option.negate = false;
  if (!isList) return option;
  return option.argParser<string[] | undefined>((item, earlier) => [...(earlier ?? []), item]);
}

function describeGroups(parent: Command): void {
  for (const group of parent.commands.filter((child) => !child.description())) {
    group.description(`Commands: ${group.commands.map((child) => child.name()).join(', ')}.`);
    describeGroups(group);
  }
}
