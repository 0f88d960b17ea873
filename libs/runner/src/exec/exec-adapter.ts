import { TaskFailure } from '@ligand/agent';
import { withAttachments } from '../member/attachments.js';
import { listDelegations, unreadReply, type ListedDelegation } from '../member/delegations.js';
import type { MemberPlace } from '../member/member.js';
import { MemberAdapter } from '../member/member-adapter.js';
import type { Turn, TurnResult } from '../member/turn.js';
import type { Command } from '../process/process-tree.js';
import { runCommand } from '../process/run-command.js';

/** A script that delegates whatever it reads would otherwise be woken for ever. */
const MOST_WAKE_UPS = 10;

export interface ExecSettings {
  readonly command: Command;
  readonly timeoutSecs?: number;
  readonly wake?: boolean;
}

/** Answers each message with what a command prints when it is given the text on stdin. */
export class ExecAdapter extends MemberAdapter {
  constructor(
    place: MemberPlace,
    private readonly settings: ExecSettings,
  ) {
    super(place);
  }

  name(): string {
    return 'exec';
  }

  displayName(): string {
    return 'A command';
  }

  description(): string {
    return '';
  }

  /** No process outlives its turn. */
  stop(): Promise<void> {
    return Promise.resolve();
  }

  protected async runTurn(turn: Turn): Promise<TurnResult> {
    const { command, timeoutSecs = 600, wake = true } = this.settings;
    const { cwd, secrets, self } = this.member;
    const { message, signal } = turn;
    // A command has no context to be given back, and only `wake` makes answers its business.
    const isAnswer = message.in_reply_to !== undefined && message.expects_reply === false;
    if (message.notice === 'restart_context' || (isAnswer && !wake)) return { text: '' };

    const canWait = wake && turn.number < MOST_WAKE_UPS;
    const [inherited, before] = await Promise.all([
      secrets.environment(signal),
      canWait ? listDelegations(self, signal) : undefined,
    ]);
    const input = inputOf(turn);
    this.record(turn, 'prompt', input);
    const outcome = await runCommand(command, {
      cwd,
      env: { ...inherited, ...this.#identity(), ...variablesOf(turn) },
      input,
      timeoutSecs,
      signal,
      onStderr: (text) => process.stderr.write(text),
    });
    if ('failure' in outcome) {
      const { failure, said } = outcome;
      throw new TaskFailure(`the command ${failure}.${said && ` It said: ${said}`}`);
    }
    const text = outcome.output.trimEnd();
    if (before) await this.#awaitDelegations(turn, before, text);
    return { text };
  }

  /** What `a2a` needs to act as the member. It finds the token in the state folder. */
  #identity(): Record<string, string> {
    const { self, agent } = this.member;
    return { PLATFORM_URL: self.platformUrl, WORKSPACE_ID: self.id, CONFIGS_DIR: agent.stateDir };
  }

  /** The command delegates in a process of its own, so only the platform can say what it sent. */
  async #awaitDelegations(
    turn: Turn,
    before: Map<string, ListedDelegation>,
    output: string,
  ): Promise<void> {
    const { self, agent } = this.member;
    for (const [id, { peerId, ending }] of (await listDelegations(self, turn.signal)) ?? []) {
      if (before.has(id)) continue;
      const unread = await unreadReply(agent, id);
      // `a2a delegate` pops the answer that it prints. `a2a status` does not.
      const isSeen = unread ? output.includes(unread.text.trim()) : ending !== undefined;
      if (isSeen) turn.markSeen(id);
      else turn.waitFor(id, peerId);
    }
  }
}

/** A command remembers nothing, so a wake-up tells it the whole story. */
function inputOf({ message, answers, earlierText }: Turn): string {
  if (answers.length === 0) return withAttachments(message);
  return [
    'An answer has come to a task that you delegated. What you print now is your reply to the job.',
    `The job:\n${withAttachments(message)}`,
    `What you printed last:\n${earlierText}`,
    ...answers.map(
      (answer) => `The answer from ${answer.peerId} (${answer.state}):\n${withAttachments(answer)}`,
    ),
  ].join('\n\n');
}

function variablesOf({ message, taskId, answers, isRepeat }: Turn): Record<string, string> {
  const answered = answers.map(({ id }) => id).join(' ') || message.in_reply_to;
  return {
    LIGAND_ACTIVITY_ID: message.activity_id,
    LIGAND_TASK_ID: taskId,
    LIGAND_SENDER_KIND: message.kind,
    LIGAND_SENDER_ID: message.peer_id,
    LIGAND_ATTACHMENTS: JSON.stringify(message.attachments ?? []),
    LIGAND_IN_REPLY_TO: answered ?? '',
    LIGAND_REPEAT: isRepeat ? '1' : '',
  };
}
