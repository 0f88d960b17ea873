import type { ToolSpec } from '@ligand/contracts';
import { cliCommands } from '@ligand/contracts/tools';
import { parse } from 'yaml';
import type { CommandsSnapshot } from './surfaces/commands.js';
import type { RoutesSnapshot } from './surfaces/routes.js';
import type { Snapshots } from './surfaces/surface.js';
import { exportedNames } from './typescript/member-names.js';

/** The contents of required-names.yaml. */
export interface RequiredNames {
  /** The names that each snapshot must hold, by its file. A type's member is `Type.member`. */
  readonly required: Readonly<Record<string, readonly string[]>>;
  /** Tool names that no list or prompt may mention. */
  readonly retired: readonly string[];
}

/** The names that a snapshot holds, by its folder. */
const namesIn: Record<string, (text: string) => string[]> = {
  typescript: exportedNames,
  routes: (text) => Object.values((parse(text) as RoutesSnapshot).routes).map(({ route }) => route),
  tools: (text) => Object.keys(parse(text) as object),
  commands: (text) =>
    Object.entries(parse(text) as CommandsSnapshot).flatMap(([words, { flags = {} }]) => [
      words,
      ...Object.keys(flags).map((flag) => `${words} ${flag}`),
    ]),
};

export function checkNames(current: Snapshots, { required, retired }: RequiredNames): string[] {
  const missing = Object.entries(required).flatMap(([file, names]) => {
    const text = current.get(file);
    if (text === undefined) return `The required surface ${file} is gone.`;
    const present = new Set(namesIn[file.split('/')[0] ?? '']?.(text));
    const gone = names.filter((name) => !present.has(name));
    return gone.map((name) => `The required name "${name}" is gone from ${file}.`);
  });
  const revived = [...current]
    .filter(([file]) => /^(tools|prompts)\//.test(file))
    .flatMap(([file, text]) =>
      retired
        .filter((name) => text.split(/\W+/).includes(name))
        .map((name) => `The retired name "${name}" appears in ${file}.`),
    );
  return [...missing, ...revived];
}

/** Every tool must be in its section's block, and in the CLI block if it has a command. */
export function checkPrompts(current: Snapshots, registry: readonly ToolSpec[]): string[] {
  const expected = [
    ...registry.map(({ name, section }) => ({ name, block: section, entry: `^### ${name}$` })),
    ...cliCommands(registry).map(({ tool, form, options }) => ({
      name: tool.name,
      block: 'cli',
      // What follows keeps "delegate --async" or "inbox pop" from standing in for a shorter one.
      entry: `^- .a2a ${form.command}(\`| [[<]${options.some((one) => one.isRequired) ? '| --' : ''})`,
    })),
  ];
  return expected
    .filter(
      ({ block, entry }) => !new RegExp(entry, 'm').test(current.get(`prompts/${block}.md`) ?? ''),
    )
    .map(({ name, block }) => `The ${block} prompt block does not describe ${name}.`);
}
