import { withAttachments } from '../member/attachments.js';
import type { LateAnswer, Turn } from '../member/turn.js';

const REPEAT =
  'An earlier run of this turn was cut off. Some of its work may be done already, so check before you redo any of it.';
const UNCONFIRMED = ' (you set that channel up yourself, so this is not your user)';

export interface PromptFacts {
  /** Peers' names, by id. */
  readonly names: ReadonlyMap<string, string>;
  /** Whether the host knows the conversation's earlier turns. */
  readonly hasHistory: boolean;
  readonly isRepeat: boolean;
  readonly instructions: string | undefined;
}

/** What a host is told in one turn. It never starts with a sender's text, which could be a `/command`. */
export function promptOf(turn: Turn, facts: PromptFacts): string {
  const { message, answers, earlierText, awaited } = turn;
  const { names, hasHistory, isRepeat, instructions } = facts;
  const who = (peerId: string): string => {
    const name = names.get(peerId);
    if (!peerId) return 'the user';
    return `the agent ${name ? `${JSON.stringify(name)} ` : ''}(${peerId})`;
  };
  const { chat, notice } = message;
  const inChat =
    chat &&
    `${JSON.stringify(chat.user_name)} in the ${chat.service} chat ${JSON.stringify(chat.chat_name)}${message.peer_id && UNCONFIRMED}`;
  const sender = notice ? 'the hub' : (inChat ?? who(message.peer_id));
  const heading =
    message.expects_reply === false ? 'which needs no reply' : 'which your final text answers';
  const job = `A message from ${sender}, ${heading}:\n\n${withAttachments(message)}`;
  const open = [...awaited].map(([id, peerId]) => `${id} from ${who(peerId)}`).join(', ');

  const story =
    answers.length === 0
      ? [job]
      : [
          !hasHistory && `${job}\n\nYou began on it, and last said:\n\n${earlierText}`,
          ...answers.map((answer) => `${headingOf(answer, who)}:\n\n${withAttachments(answer)}`),
          `Go on with the job that ${sender} gave you.`,
        ];
  return [
    instructions && `${instructions}\n\n---`,
    isRepeat && REPEAT,
    ...story,
    open && `You are still waiting for ${open}. Do not ask again: each answer will wake you.`,
  ]
    .filter(Boolean)
    .join('\n\n');
}

function headingOf({ id, peerId, state }: LateAnswer, who: (peerId: string) => string): string {
  if (!peerId) return `The decision on your request ${id}`;
  const task = `the task ${id} that you delegated to ${who(peerId)}`;
  if (state === 'completed') return `The answer to ${task}`;
  if (state !== 'input-required') return `The end of ${task}, as ${state}`;
  return `A question about ${task}. Answer it with delegate_task, and that id as task_id`;
}
