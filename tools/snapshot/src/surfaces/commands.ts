import type { Argument, Command, Option } from 'commander';
import { parse } from 'yaml';
import {
  compareNamed,
  Comparison,
  fromJsonSchema,
  toYaml,
  type Change,
  type Field,
} from '@ligand/tool-testing/internal';

/** An argument or a flag. */
interface Input {
  /** What follows a flag, or what an argument is. */
  readonly takes: 'nothing' | 'a value' | 'a value or nothing' | 'values';
  readonly required?: true;
  readonly choices?: string[];
  readonly default?: unknown;
}

interface CommandRecord {
  readonly aliases?: string[];
  readonly arguments?: Record<string, Input>;
  readonly flags?: Record<string, Input>;
  readonly help: string;
}

/** By the words that run each command. */
export type CommandsSnapshot = Record<string, CommandRecord>;

export function snapshotCommands(program: Command): string {
  const walk = (command: Command, words: string): [string, CommandRecord][] => [
    [words, describeCommand(command)],
    ...command.commands.flatMap((child) => walk(child, `${words} ${child.name()}`)),
  ];
  return toYaml(Object.fromEntries(walk(program, program.name())));
}

function describeCommand(command: Command): CommandRecord {
  const flags = command.options.flatMap((option) =>
    [option.short, option.long].flatMap((flag) => (flag ? [[flag, input(option)] as const] : [])),
  );
  const positional = command.registeredArguments.map((one) => [one.name(), input(one)] as const);
  return {
    ...(command.aliases().length > 0 && { aliases: command.aliases() }),
    ...(positional.length > 0 && { arguments: Object.fromEntries(positional) }),
    ...(flags.length > 0 && { flags: Object.fromEntries(flags) }),
    help: helpOf(command),
  };
}

function input(source: Argument | Option): Input {
  const isFlag = 'mandatory' in source;
  const single = !isFlag || source.required ? 'a value' : 'a value or nothing';
  const isSwitch = isFlag && !source.required && !source.optional;
  return {
    takes: isSwitch ? 'nothing' : source.variadic ? 'values' : single,
    required: (isFlag ? source.mandatory : source.required) || undefined,
    choices: source.argChoices,
    default: source.defaultValue,
  };
}

/** What `--help` prints, the same on every terminal. */
function helpOf(command: Command): string {
  let help = '';
  command.configureOutput({
    writeOut: (text) => (help += text),
    getOutHelpWidth: () => 100,
    getOutHasColors: () => false,
  });
  command.outputHelp();
  return help.replace(/ +$/gm, '');
}

export function compareCommands(beforeText: string, afterText: string): Change[] {
  const [before, after] = [withAliases(beforeText), withAliases(afterText)];
  const label = (words: string): string => `the command "${words}"`;
  return compareNamed(before, after, label, (old, now, words) => {
    const comparison = new Comparison();
    const flags = ({ flags = {} }: CommandRecord) =>
      ({ kind: 'object', fields: fields(flags, ' ') }) as const;
    const [was, is] = [fields(old.arguments ?? {}), fields(now.arguments ?? {})];
    return [
      ...comparison.compareParameters(was, is, 'input', (name) => `${words} <${name}>`),
      ...comparison.compare(flags(old), flags(now), 'input', words),
    ];
  });
}

/** Lists each command under its aliases too, so that a rename that keeps the old name is safe. */
function withAliases(text: string): CommandsSnapshot {
  const entries = Object.entries(parse(text) as CommandsSnapshot).flatMap(([words, command]) => {
    const others = (command.aliases ?? []).map((alias) => words.replace(/\S+$/, alias));
    return [words, ...others].map((spelling) => [spelling, command] as const);
  });
  return Object.fromEntries(entries);
}

function fields(inputs: Record<string, Input>, prefix = ''): Field[] {
  return Object.entries(inputs).map(([name, { takes, required, choices, default: preset }]) => {
    const value = fromJsonSchema({ type: 'string', enum: choices, default: preset });
    const nothing = { kind: 'atom', name: 'use without a value' } as const;
    const members = {
      nothing: [nothing],
      'a value': [value],
      'a value or nothing': [value, nothing],
      values: [value, { kind: 'atom', name: 'several values' } as const],
    }[takes];
    return { name: prefix + name, optional: !required, shape: { kind: 'union', members } };
  });
}
