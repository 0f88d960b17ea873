import type { ValidationIssue, ValidationKind } from '@ligand/plugin-kit';
import type { Command } from 'commander';

const BAD_USAGE = 2;

const KINDS: Record<ValidationKind, string> = {
  plugin: 'plugin',
  workspace: 'workspace template',
  org: 'org template',
  channel: 'channel file',
};

const isKind = (word = ''): boolean => Object.hasOwn(KINDS, word);

export function addValidateCommand(plugin: Command): void {
  const command = plugin.command('validate');
  const refuse = command.error.bind(command);
  // Commander reports bad usage through this method, with the code that here means "not valid".
  command.error = (message, options) => refuse(message, { ...options, exitCode: BAD_USAGE });
  command
    .description('Check plugins, templates or channel files. Exits with 1 on any error.')
    .usage(`[${Object.keys(KINDS).join('|')}] <path...> [-q]`)
    .argument(
      '<path...>',
      'folders, or files for channel; the kind is plugin unless it comes first',
    )
    .option('-q, --quiet', 'print only the errors')
    .action(async (words: string[], { quiet }: { quiet?: boolean }) => {
      const [kind, ...paths] = (isKind(words[0]) ? words : ['plugin', ...words]) as [
        ValidationKind,
        ...string[],
      ];
      if (paths.length === 0) command.error(`error: give at least one path after "${kind}"`);
      const { validatePath } = await import('@ligand/plugin-kit');
      for (const path of paths) {
        const issues = await validatePath(kind, path);
        for (const issue of issues) process.stderr.write(describe(issue));
        if (issues.length > 0) process.exitCode = 1;
        else if (!quiet) process.stdout.write(`✓ ${path}: valid ${KINDS[kind]}\n`);
      }
    });
}

function describe({ file, line, message }: ValidationIssue): string {
  return `✗ ${file}: ${message}${line === undefined ? '' : ` (line ${line})`}\n`;
}
