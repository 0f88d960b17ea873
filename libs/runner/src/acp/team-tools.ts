import { defineTool, toolRegistry, type ToolOutput, type ToolSpec } from '@ligand/contracts';
import * as z from 'zod';
import { fieldOf } from '../hosts/host-facts.js';
import type { Member } from '../member/member.js';
import type { Turn } from '../member/turn.js';

const OPEN_STATES = ['pending', 'dispatched', 'queued', 'submitted', 'working'];
const STILL_OPEN =
  'The answer is still to come. Do not ask again, and do not poll: end your turn when you have nothing else to do, and you will be woken when it arrives.';

/** The turn that a session's tools act for. */
export interface ActiveTurn {
  readonly turn: Turn;
  question?: string;
  /** The calls that may have delegated, and have given no result. */
  unfinishedCalls: number;
}

/**
 * The tools that a host is given. The runner owns the inbox, so those that use it are left out. The
 * others tell the turn what it has come to wait for.
 */
export function teamTools(
  { extraTools }: Member,
  active: () => ActiveTurn | undefined = () => undefined,
): ToolSpec[] {
  const watched = toolRegistry
    .filter(({ needs }) => needs !== 'inbox')
    .map((tool): ToolSpec => ({
      ...tool,
      async run(context, input) {
        const current = active();
        if (!current) return tool.run(context, input);
        current.unfinishedCalls++;
        const output = await tool.run(context, input);
        current.unfinishedCalls--;
        return typeof output === 'string' ? output : noteWait(current.turn, tool, output);
      },
    }));
  const askSender = defineTool({
    name: 'ask_sender',
    short: 'Ask whoever gave you this job a question that you cannot go on without.',
    whenToUse:
      'Use it when the job is unclear and a guess would be costly. End your turn after it: the job stays open, and the answer comes as your next message.',
    section: 'a2a',
    input: z.object({ question: z.string().trim().min(1) }),
    hints: { readOnly: false, destructive: false, idempotent: true },
    run(_context, { question }) {
      const current = active();
      if (!current || current.turn.message.expects_reply === false)
        return Promise.resolve('This message takes no reply, so nobody can be asked.');
      current.question = question;
      return Promise.resolve('The question is sent when your turn ends. End it now.');
    },
  });
  return [...watched, askSender, ...extraTools];
}

/** Every tool that starts or reads a delegation or an approval gives its id and its status. */
function noteWait(turn: Turn, tool: ToolSpec, output: ToolOutput): ToolOutput {
  const text = (...names: string[]): string | undefined =>
    names.map((name) => fieldOf(output.data, name)).find((value) => typeof value === 'string');
  const id = text('approval_id', 'task_id', 'delegation_id');
  const status = text('status');
  if (!id || !status) return output;
  if (!OPEN_STATES.includes(status)) {
    turn.markSeen(id);
    return output;
  }
  if (!tool.hints.readOnly) turn.waitFor(id, text('target') ?? '');
  else if (!turn.awaited.has(id)) return output;
  const key = text('approval_id') ? 'approval_id' : 'delegation_id';
  return { data: output.data, text: JSON.stringify({ [key]: id, status, note: STILL_OPEN }) };
}
