import type { Command, Option } from 'commander';
import type { HubChoice } from '../../connect-as-admin.js';
import { loadApiCommands } from '../api/command.js';

/** Where the words before the last have led. */
interface Position {
  command: Command;
  /** How many of its arguments have been given. */
  given: number;
  /** The option that the last word is the value of. */
  option?: Option;
  hub: HubChoice;
}

/** The ways to finish the last word of a command line. */
export async function complete(program: Command, words: readonly string[]): Promise<string[]> {
  const typed = (words.at(-1) ?? '').replace(/^['"]|\\(?=.)/g, '').toLowerCase();
  const candidates = await candidatesAt(await walk(program, words.slice(0, -1)), typed);
  return [...new Set(candidates)].filter((word) => word.toLowerCase().startsWith(typed));
}

async function walk(program: Command, words: readonly string[]): Promise<Position> {
  const at: Position = { command: program, given: 0, hub: {} };
  for (const word of words) {
    const inner = at.given === 0 && at.command.commands.find((command) => command.name() === word);
    if (at.option) {
      const flag = at.option.name();
      if (flag === 'data' || flag === 'url') at.hub[flag] = word;
      at.option = undefined;
    } else if (word.startsWith('-')) {
      at.option = at.command.options.find(({ long, required }) => required && long === word);
    } else if (inner) {
      if (at.command === program && word === 'api') await loadApiCommands(inner);
      at.command = inner;
    } else at.given++;
  }
  return at;
}

async function candidatesAt(
  { command, given, option, hub }: Position,
  typed: string,
): Promise<readonly string[]> {
  const help = command.createHelp();
  if (option)
    return option.argChoices ?? (option.flags.endsWith('<name>') ? await agentNames(hub) : []);
  if (typed.startsWith('-')) return help.visibleOptions(command).flatMap(({ long }) => long ?? []);
  if (command.commands.length > 0 && given === 0)
    return help.visibleCommands(command).map((inner) => inner.name());
  const argument = command.registeredArguments[given];
  const isAgent = argument?.name() === 'name' || argument?.description === 'The workspace.';
  return argument?.argChoices ?? (isAgent ? await agentNames(hub) : []);
}

/** Without a hub there is nothing to offer, and no error belongs in the middle of a line. */
async function agentNames(hub: HubChoice): Promise<string[]> {
  const { connectToTeam, nameOf } = await import('../../connect-to-team.js');
  const { agents } = await connectToTeam(hub).catch(() => ({ agents: [] }));
  return agents.map(({ id }) => nameOf(agents, id));
}
