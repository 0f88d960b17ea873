import { styleText } from 'node:util';
import { printable } from '@ligand/cli-adapter/internal';
import { readPeers, unwrap, type CallTool } from './demo-agent.js';
import type { Member } from './team.js';

const WIDTH = 76;
const LONGEST_TASK = 50;
const LONGEST_ANSWER = 400;

export function say(line: string): void {
  process.stdout.write(`${line}\n`);
}

/** Says which adapter each member works through. */
export function introduce(members: readonly Member[]): void {
  say('\nThe agents get the same tools in different ways:');
  for (const { name, adapter } of members) say(`  ${paint('bold', name)} ${adapter.how}.`);
}

/** Tells of an answer that a member gave while the team stays up. */
export function sayAnswered(member: Member, answer: string): void {
  step(member, 'reply_to_message');
  detail(cut(answer, LONGEST_ANSWER));
}

/** The same tools, with what they are asked and what they give shown in the terminal. */
export function narrated(member: Member, others: readonly Member[] = []): CallTool {
  return async (tool, args = {}) => {
    const peer = others.find(({ id }) => id === args.workspace_id);
    step(member, tool, peer && `to ${peer.name}: "${cut(onOneLine(args.task), LONGEST_TASK)}"`);
    const result = await member.call(tool, args);
    const text = unwrap(result) ?? result;

    if (tool === 'list_peers') {
      for (const found of readPeers(result))
        detail(found.role ? `${found.name}: ${found.role}` : found.name);
    } else if (tool === 'commit_memory') detail(`Saved with scope ${String(args.scope)}.`);
    else if (tool === 'recall_memory')
      detail(cut(text.split(/\n(?=\[TEAM\] )/, 1).join(''), LONGEST_ANSWER));
    else
      detail(
        peer
          ? `${peer.name} replies through ${peer.adapter.name}: ${cut(text, LONGEST_ANSWER)}`
          : text,
      );
    return result;
  };
}

function step({ name, adapter }: Member, tool: string, note?: string): void {
  say(`\n${paint('bold', name)} calls ${paint('cyan', tool)} through ${adapter.name}`);
  if (note) detail(note);
}

function detail(text: string): void {
  const lines = printable(text).match(new RegExp(`\\S.{0,${WIDTH - 1}}(?= |$)|\\S+`, 'gu')) ?? [];
  say(lines.map((line, index) => `${index === 0 ? '  ' : '    '}${line}`).join('\n'));
}

const onOneLine = (text: unknown): string => String(text).replace(/\s+/g, ' ').trim();

const cut = (text: string, most: number): string =>
  text.length > most ? `${text.slice(0, most).replace(/\s\S*$/, '')}...` : text;

const paint = (style: 'bold' | 'cyan', text: string): string =>
  process.stdout.isTTY && process.stdout.hasColors() ? styleText(style, text) : text;
