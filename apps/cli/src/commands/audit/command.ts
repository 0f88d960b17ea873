import type { Command } from 'commander';
import { dataOption } from '../../data-option.js';
import { parseFilled } from '../../parse-text.js';
import { EXIT, type VerifyFlags } from './flags.js';

export function addAuditCommand(program: Command): void {
  program
    .command('audit')
    .description('Check the audit ledger.')
    // Commander's own code for a wrong flag would say that the chain is broken.
    .exitOverride(({ exitCode }) => process.exit(exitCode && EXIT.misconfigured))
    .command('verify')
    .description("Check an agent's chain, with the secret in AUDIT_LEDGER_SALT.")
    .requiredOption('--agent-id <id>', 'the agent whose chain to check', parseFilled)
    .option(
      '--db <url>',
      'read this PostgreSQL (default: $AUDIT_LEDGER_DB, or the hub)',
      parseFilled,
    )
    .option('--workspace <id>', 'look in this workspace alone', parseFilled)
    .option('--expect <hmac>', 'an hmac from an earlier check, which must be there', parseFilled)
    .option('--url <url>', "the hub's address (default: $PLATFORM_URL, or the local hub)")
    .addOption(dataOption())
    .addHelpText('after', '\nExit codes: 0 valid, 1 broken, 2 wrong settings, 3 could not read.')
    .action(async (flags: VerifyFlags) => {
      process.exitCode = await (await import('./verify.js')).runVerify(flags);
    });
}
