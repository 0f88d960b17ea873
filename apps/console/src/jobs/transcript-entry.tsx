import type { JobToolCall, TranscriptLine } from '@ligand/contracts';
import type { VNode } from 'preact';
import { CodeBlock } from '../markdown/code-block.js';
import { Markdown } from '../markdown/markdown.js';
import { Disclosure } from '../parts/disclosure.js';
import { Icon } from '../parts/icon.js';
import { jobLink } from '../parts/links.js';
import { Text, Time } from '../parts/text.js';

/** `isOver`: its task has ended, so a call that reported no end is not running. */
export function ToolCall({ call, isOver }: { call: JobToolCall; isOver?: boolean }): VNode {
  const hasEnded = call.status === 'completed' || call.status === 'failed';
  const status = hasEnded ? (call.status ?? '') : isOver ? 'cut off' : 'running';
  const icon = status === 'completed' ? 'done' : status === 'running' ? 'running' : 'close';
  return (
    <span class="tool-call" data-status={status}>
      <Icon name={icon} label={status} />
      <small>{call.tool_kind === 'other' ? 'tool' : (call.tool_kind ?? 'tool')}</small>
      <code class="clipped" title={call.text}>
        {call.text}
      </code>
    </span>
  );
}

export function TranscriptEntry({
  line,
  isOver,
}: {
  line: TranscriptLine;
  isOver?: boolean;
}): VNode {
  const { kind, text, detail, task_id } = line;
  if (kind === 'tool_call') {
    const title = <ToolCall call={line} isOver={isOver} />;
    if (!detail) return title;
    return (
      <Disclosure summary={title}>
        <CodeBlock text={detail} language={line.tool_kind === 'edit' ? 'diff' : undefined} />
      </Disclosure>
    );
  }
  return (
    <article class="card">
      <header>
        <span class="tag">{kind}</span>
        <small>
          {task_id && <a href={jobLink(task_id)}>See the job</a>}
          <Time at={line.created_at} />
        </small>
      </header>
      {kind === 'reply' ? <Markdown text={text} /> : <Text text={text} />}
    </article>
  );
}
