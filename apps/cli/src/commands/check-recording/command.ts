import type { Command } from 'commander';

export function addCheckRecordingCommand(program: Command): void {
  program
    .command('check-recording')
    .description('Check recorded HTTP exchanges against the contract.')
    .argument('<file>', 'a JSONL file with a request and its response on each line')
    .action(async (file: string) => (await import('./run.js')).runCheckRecording(file));
}
