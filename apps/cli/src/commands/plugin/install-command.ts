import { Option, type Command } from 'commander';
import type { InstallFlags } from './install.js';

const DETAILS = `
Run it with the variables that molecule-mcp gets: PLATFORM_URL, WORKSPACE_ID and
MOLECULE_WORKSPACE_TOKEN. An older copy is replaced only once the new one is verified.`;

export function addInstallCommand(plugin: Command): void {
  plugin
    .command('install')
    .description('Download a plugin from the platform, verify it and set it up.')
    .argument('<name>', "the plugin's name")
    .option(
      '--source <source>',
      'local://<name>, or github://<owner>/<repo>[/<folder>]#<commit or tag>',
    )
    .option('--sha256 <hash>', 'the tree hash that the plugin must have')
    .option('--no-setup', 'do not run setup.sh')
    .option('--no-report', 'do not tell the platform')
    .option('--dir <dir>', 'the folder that holds the plugins (default: plugins in CONFIGS_DIR)')
    .option('--runtime <runtime>', 'also put its rules, skills and hooks in place for this runtime')
    .addOption(
      new Option('--into <dir>', 'where they go (default: the folder above --dir)').implies({
        runtime: 'claude-code',
      }),
    )
    .addHelpText('after', DETAILS)
    .action(async (name: string, flags: InstallFlags) => {
      await (await import('./install.js')).runInstall(name, flags);
    });
}
