import type { Reception } from '../inbound/reception.js';
import { escape } from './mrkdwn.js';

export interface CommandAnswer {
  readonly response_type: 'in_channel' | 'ephemeral';
  readonly text?: string;
}

/** Slack shows the answer to a slash command. `in_channel` alone shows the command, and no more. */
export const commandAnswer = ({ explanation }: Reception): CommandAnswer =>
  explanation
    ? { response_type: 'ephemeral', text: escape(explanation) }
    : { response_type: 'in_channel' };
