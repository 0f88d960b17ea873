import { uploadLimits } from '@ligand/contracts/internal/wire';
import type { VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { fileSize } from '../parts/format.js';
import { Icon } from '../parts/icon.js';
import { Failure } from '../parts/notices.js';
import type { Draft, Outbox } from './use-outbox.js';

const BLANK: Draft = { text: '', files: [] };

/** On a touch screen Enter is the only way to a new line, and focus would raise the keyboard. */
const hasKeyboard = (): boolean => !matchMedia('(pointer: coarse)').matches;

export function Composer({
  agent,
  outbox,
  questionId,
}: {
  agent: { id: string; name: string };
  outbox: Outbox;
  /** The task in which the agent waits for the user's answer. */
  questionId?: string;
}): VNode {
  const [draft, setDraft] = useState(outbox.drafts.get(agent.id) ?? BLANK);
  const [isAnswer, setAnswer] = useState(true);
  const picker = useRef<HTMLInputElement>(null);
  const field = useRef<HTMLTextAreaElement>(null);
  const { text, files } = draft;
  const excess = excessOf(files);
  const isReady = !excess && (text.trim() !== '' || files.length > 0);

  useEffect(() => {
    if (hasKeyboard()) field.current?.focus();
  }, []);
  const change = (changes: Partial<Draft>): void => {
    outbox.drafts.set(agent.id, { ...draft, ...changes });
    setDraft({ ...draft, ...changes });
  };
  const attach = (event: Event, added?: FileList | null): void => {
    if (!added?.length) return;
    event.preventDefault();
    change({ files: [...files, ...added] });
  };
  const submit = (event: Event): void => {
    event.preventDefault();
    if (!isReady) return;
    outbox.send(agent.id, draft, isAnswer ? questionId : undefined);
    change(BLANK);
  };

  return (
    <form
      class="composer"
      onSubmit={submit}
      onDrop={(event) => attach(event, event.dataTransfer?.files)}
    >
      <Failure error={excess} />
      {questionId && (
        <label class="choice">
          <input type="checkbox" checked={isAnswer} onChange={() => setAnswer(!isAnswer)} />
          Send as the answer to its question
        </label>
      )}
      <div class="files">
        {files.map((file) => (
          <button
            type="button"
            class="chip"
            aria-label={`Remove ${file.name}`}
            onClick={() => change({ files: files.filter((one) => one !== file) })}
          >
            <span>{file.name}</span>
            <small>{fileSize(file.size)}</small>
            <Icon name="close" />
          </button>
        ))}
      </div>
      <div class="field">
        <input
          ref={picker}
          type="file"
          multiple
          hidden
          onChange={(event) => {
            attach(event, event.currentTarget.files);
            event.currentTarget.value = '';
          }}
        />
        <button type="button" aria-label="Attach files" onClick={() => picker.current?.click()}>
          <Icon name="attach" />
        </button>
        <textarea
          ref={field}
          rows={1}
          aria-label="Message"
          placeholder={`Message ${agent.name}`}
          value={text}
          onInput={(event) => change({ text: event.currentTarget.value })}
          onPaste={(event) => attach(event, event.clipboardData?.files)}
          onKeyDown={(event) => {
            if (event.key === 'Enter' && !event.shiftKey && !event.isComposing && hasKeyboard())
              submit(event);
          }}
        />
        <button class="primary" aria-label="Send" disabled={!isReady}>
          <Icon name="send" />
        </button>
      </div>
    </form>
  );
}

function excessOf(files: File[]): string | undefined {
  const { files: most, fileBytes, totalBytes } = uploadLimits;
  const large = files.find(({ size }) => size > fileBytes);
  if (large) return `${large.name} is larger than ${fileSize(fileBytes)}. Remove it to send.`;
  if (files.length > most || files.reduce((sum, { size }) => sum + size, 0) > totalBytes)
    return `A message takes ${most} files and ${fileSize(totalBytes)} at most. Remove some to send.`;
  return undefined;
}
