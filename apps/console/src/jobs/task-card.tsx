import type { JobTask, JobToolCall } from '@ligand/contracts';
import { fileOf, readableText } from '@ligand/contracts/internal/wire';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { Approval } from '../attention/approval.js';
import { Question } from '../attention/question.js';
import type { Needs } from '../attention/use-attention.js';
import { useConnection } from '../hub/connection.js';
import { useQuery } from '../hub/use-query.js';
import { Markdown } from '../markdown/markdown.js';
import { ActionButton } from '../parts/action-button.js';
import { FileList } from '../parts/file-list.js';
import { counted, spend } from '../parts/format.js';
import { Icon } from '../parts/icon.js';
import { Progress } from '../parts/notices.js';
import { Status } from '../parts/text.js';
import type { Team } from '../team/agent.js';
import { Elapsed, Parties, TaskState } from './task-facts.js';
import { ToolCall, TranscriptEntry } from './transcript-entry.js';

const CALLS_SHOWN = 4;

interface Props {
  task: JobTask;
  calls: JobToolCall[];
  team: Team;
  needs: Needs;
  onStop?: () => Promise<void>;
}

export function TaskCard({ task, calls, team, needs, onStop }: Props): VNode {
  const { id, state, status_text, sender_id, parent_id, ended_at } = task;
  const [isChosen, setChosen] = useState<boolean>();
  // The job's own answer is what the person came for.
  const isWhole = isChosen ?? (!parent_id && state === 'completed');
  const approvals = needs.approvals.filter(
    ({ task_id, workspace_id }) => task_id === id && workspace_id === task.target_id,
  );
  const isForUser = state === 'input-required' && !sender_id;
  const hasFailed = state === 'failed' || state === 'rejected';

  return (
    <article class="card" data-state={approvals.length > 0 ? 'input-required' : state}>
      <header>
        <Parties task={task} team={team} />
        <small>
          {approvals.length > 0 ? (
            <Status of="input-required" label="needs approval" />
          ) : (
            <TaskState task={task} />
          )}
          <Elapsed from={task.created_at} to={ended_at} />
          {spend(task)}
        </small>
      </header>
      {isWhole ? (
        <WholeTask task={task} progress={calls.at(-1)?.updated_at} />
      ) : (
        <>
          <Markdown text={task.preview} />
          {calls.length > 0 && (
            <div class="tool-calls">
              {calls.length > CALLS_SHOWN && (
                <small>{counted(calls.length - CALLS_SHOWN, 'earlier tool call')}</small>
              )}
              {calls.slice(-CALLS_SHOWN).map((call) => (
                <ToolCall key={call.id} call={call} isOver={ended_at !== null} />
              ))}
            </div>
          )}
          <Answer text={task.answer_preview} />
        </>
      )}
      {isForUser && <Question task={task} needs={needs} />}
      {!isForUser && status_text && state !== 'completed' && (
        <p class={hasFailed ? 'failure text' : 'muted text'}>{status_text}</p>
      )}
      {approvals.map((request) => (
        <Approval key={request.id} request={request} onDecided={needs.query.reload} />
      ))}
      <footer class="row wrapped">
        <button
          type="button"
          class="link"
          aria-expanded={isWhole}
          onClick={() => setChosen(!isWhole)}
        >
          {isWhole ? 'Show less' : 'Show all'}
        </button>
        {onStop && !ended_at && (
          <ActionButton
            label="Stop this task"
            warning={{
              question: 'Stop this task?',
              consequence: 'The tasks below it stop too, and the agent that asked is told.',
            }}
            action={onStop}
          />
        )}
      </footer>
    </article>
  );
}

/** The request and the answer uncut, with their files and each tool call's command or output. */
function WholeTask({ task, progress }: { task: JobTask; progress?: string }): VNode {
  const { api } = useConnection();
  const { id: task_id, target_id: id } = task;
  const whole = useQuery(`${task.version} ${progress ?? ''}`, {
    load: () =>
      Promise.all([
        api.tasks.get({ params: { task_id } }),
        api.traces.lines({ query: { task_id: [task_id], kind: 'tool_call' } }),
      ]),
  });
  if (!whole.data) return <Progress of={whole} />;
  const [{ message, answer }, lines] = whole.data;
  const calls = lines.filter(({ workspace_id }) => workspace_id === id);
  const textOf = (parts: unknown[]): string => readableText(parts.filter((part) => !fileOf(part)));
  const filesOf = (parts: unknown[]): VNode => (
    <FileList files={parts.flatMap((part) => fileOf(part) ?? [])} ownerId={id} />
  );
  return (
    <>
      <Markdown text={message ? textOf(message.parts ?? []) : task.preview} />
      {filesOf(message?.parts ?? [])}
      {calls.length > 0 && (
        <div class="tool-calls">
          {calls.map((line) => (
            <TranscriptEntry key={line.id} line={line} isOver={task.ended_at !== null} />
          ))}
        </div>
      )}
      <Answer text={textOf(answer)} />
      {filesOf(answer)}
    </>
  );
}

export function Answer({ text }: { text: string }): VNode | null {
  if (!text) return null;
  return (
    <div class="answer">
      <Icon name="to" label="Answer" />
      <Markdown text={text} />
    </div>
  );
}
