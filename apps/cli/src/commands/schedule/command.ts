import type { Command } from 'commander';
import { addHubOptions, type HubFlags } from '../../hub-options.js';
import { parseFilled, parseLabel } from '../../parse-text.js';
import type { AddFlags } from './run.js';

const AGENT = 'the agent, or its id';

export function addScheduleCommand(program: Command): void {
  const schedule = program.command('schedule').description('Send an agent a prompt at set times.');
  const add = (verb: string, description: string): Command =>
    addHubOptions(schedule.command(verb)).description(description);

  add('add', 'Add a schedule.')
    .argument('<name>', AGENT, parseLabel)
    .argument(
      '<cron>',
      'five fields in quotes, or @hourly, @daily, @weekly, @monthly or @yearly',
      parseFilled,
    )
    .argument('<prompt...>', 'what the agent is sent')
    .option('--name <text>', 'what to call the schedule', parseLabel)
    .option('--timezone <zone>', "such as Europe/Oslo (default: this machine's)", parseLabel)
    .action(async (name: string, cron: string, words: string[], flags: AddFlags) =>
      (await import('./run.js')).addSchedule(name, cron, words.join(' '), flags),
    );
  add('list', 'List the schedules of one agent, or of all.')
    .argument('[name]', AGENT, parseLabel)
    .action(async (name: string | undefined, flags: HubFlags) =>
      (await import('./run.js')).listSchedules(name, flags),
    );
  add('remove', 'Remove a schedule.')
    .argument('<name>', AGENT, parseLabel)
    .argument('<schedule>', 'its name, or the start of its id', parseLabel)
    .action(async (name: string, which: string, flags: HubFlags) =>
      (await import('./run.js')).removeSchedule(name, which, flags),
    );
}
