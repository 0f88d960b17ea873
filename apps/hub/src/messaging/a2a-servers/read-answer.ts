import { Role, TaskState, type Message, type Part, type Task } from '@a2a-js/sdk';
import { reportOfReply, textParts, type TaskReport } from '@ligand/contracts/internal/wire';
import { storableJson } from '@ligand/server-kit';
import { toStoredParts } from './parts.js';

export const isMessage = (answer: Message | Task): answer is Message => 'messageId' in answer;

/** What a server's answer says of the task. */
export function reportOf(answer: Message | Task): TaskReport {
  const report = (parts: Message['parts'], state?: string): TaskReport =>
    reportOfReply(storableJson(toStoredParts(parts)) as unknown[], state);
  if (isMessage(answer)) return report(answer.parts);

  const { status, artifacts, history } = answer;
  const state = status?.state ?? TaskState.TASK_STATE_UNSPECIFIED;
  const said = status?.message?.parts ?? [];
  if (state !== TaskState.TASK_STATE_COMPLETED) {
    const found = report(said, TaskState[state]);
    const needsSignIn = state === TaskState.TASK_STATE_AUTH_REQUIRED && found.parts.length === 0;
    return needsSignIn ? { ...found, parts: textParts('The agent needs authorisation.') } : found;
  }
  const output = artifacts.flatMap(({ parts }) => joinChunks(parts));
  const lastWord = history.findLast(({ role }) => role === Role.ROLE_AGENT)?.parts ?? [];
  return report([output, said, lastWord].find((parts) => parts.length > 0) ?? []);
}

/**
 * An artifact that was streamed holds each chunk of its text as a part. Only the space at a cut
 * between two words tells chunks from parts that are meant to stand apart.
 */
function joinChunks(parts: Part[]): Part[] {
  const texts = parts.map(({ content }) => (content?.$case === 'text' ? content.value : ''));
  const isCut = (text: string, index: number): boolean =>
    index > 0 && (text.startsWith(' ') || !!texts[index - 1]?.endsWith(' '));
  if (!texts.some(isCut)) return parts;
  const joined: Part[] = [];
  for (const part of parts) {
    const last = joined.at(-1);
    if (last?.content?.$case === 'text' && part.content?.$case === 'text')
      last.content = { $case: 'text', value: last.content.value + part.content.value };
    else joined.push({ ...part });
  }
  return joined;
}
