import { styleText } from 'node:util';
import { printable } from '../../printable.js';
import { readPeers, unwrap, type CallTool } from './demo-agent.js';

const WIDTH = 76;
const LONGEST_TASK = 50;
const LONGEST_ANSWER = 400;

export function say(line: string): void {
  process.stdout.write(`${line}\n`);
}

/** Tells of an answer that a member gave while the team stays up. */
export function sayAnswered(name: string, answer: string): void {
  step(name, 'reply_to_message');
  detail(cut(answer, LONGEST_ANSWER));
}

/** The same tools, with what they are asked and what they give shown in the terminal. */
export function narrated(name: string, call: CallTool): CallTool {
  const names = new Map<unknown, string>();
  return async (tool, args = {}) => {
    const peer = names.get(args.workspace_id);
    step(name, tool, peer && `to ${peer}: "${cut(String(args.task), LONGEST_TASK)}"`);
    const result = await call(tool, args);
    const text = unwrap(result) ?? result;

    if (tool === 'list_peers') {
      for (const found of readPeers(result)) {
        names.set(found.id, found.name);
        detail(found.role ? `${found.name}: ${found.role}` : found.name);
      }
    } else if (tool === 'commit_memory') detail(`Saved with scope ${String(args.scope)}.`);
    else if (tool === 'recall_memory') detail(text.split(/\n(?=\[TEAM\] )/, 1).join(''));
    else detail(peer ? `${peer} replies: ${text}` : text);
    return result;
  };
}

function step(name: string, tool: string, note?: string): void {
  say(`\n${paint('bold', name)} calls ${paint('cyan', tool)}`);
  if (note) detail(note);
}

function detail(text: string): void {
  const lines = printable(text).match(new RegExp(`\\S.{0,${WIDTH - 1}}(?= |$)|\\S+`, 'gu')) ?? [];
  say(lines.map((line, index) => `${index === 0 ? '  ' : '    '}${line}`).join('\n'));
}

const cut = (text: string, most: number): string =>
  text.length > most ? `${text.slice(0, most).replace(/\s\S*$/, '')}...` : text;

const paint = (style: 'bold' | 'cyan', text: string): string =>
  process.stdout.isTTY && process.stdout.hasColors() ? styleText(style, text) : text;
