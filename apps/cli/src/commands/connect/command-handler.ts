import type { Logger } from '@ligand/agent';
import type { InboxMessage } from '@ligand/contracts';
import { FAILURE_PREFIX } from '@ligand/contracts/internal/wire';
import { runCommand } from './run-command.js';

const CREDENTIAL_VARIABLES = [
  'MOLECULE_WORKSPACE_TOKEN',
  'MOLECULE_WORKSPACES',
  'ADMIN_TOKEN',
  'MOLECULE_API_KEY',
];

export interface CommandOptions {
  line: string;
  timeoutSecs: number;
  env: NodeJS.ProcessEnv;
  /** Kept from the command under any name. */
  token: string | undefined;
  logger: Logger;
}

/** Answers each message with what a command prints when it is given the text on stdin. */
export function commandHandler(
  options: CommandOptions,
): (message: InboxMessage, call: { signal: AbortSignal }) => Promise<string | undefined> {
  const { line, timeoutSecs, token, logger } = options;
  const inherited = Object.entries(options.env).filter(
    ([name, value]) => !CREDENTIAL_VARIABLES.includes(name) && !(token && value?.includes(token)),
  );
  return async (message, { signal }) => {
    const env = { ...Object.fromEntries(inherited), ...variablesOf(message) };
    const outcome = await runCommand(line, { input: message.text, env, timeoutSecs, signal });
    if ('output' in outcome) return outcome.output.trimEnd() || undefined;
    logger.warn(`The command ${outcome.failure}, on message ${message.activity_id}.`);
    return `${FAILURE_PREFIX} the command ${outcome.failure}.`;
  };
}

function variablesOf(message: InboxMessage): Record<string, string> {
  return {
    LIGAND_ACTIVITY_ID: message.activity_id,
    LIGAND_SENDER_KIND: message.kind,
    LIGAND_SENDER_ID: message.peer_id,
    LIGAND_ATTACHMENTS: JSON.stringify(message.attachments ?? []),
  };
}
