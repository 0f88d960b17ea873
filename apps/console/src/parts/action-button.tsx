import type { VNode } from 'preact';
import { useId, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { useAction } from '../hub/use-action.js';
import { Failure } from './notices.js';

interface Warning {
  question: string;
  consequence: string;
}

interface Props {
  label: string;
  /** What it acts on, for those who hear a list of like buttons. */
  subject?: string;
  isPrimary?: boolean;
  /** For an action that destroys something: the person is asked first. */
  warning?: Warning;
  action: () => Promise<unknown>;
}

/** A button that calls the hub, and says so if that fails. */
export function ActionButton({ label, subject, isPrimary, warning, action }: Props): VNode {
  const { run, isBusy, error } = useAction();
  const [isAsking, setAsking] = useState(false);
  const onAnswer = (isConfirmed: boolean): void => {
    setAsking(false);
    if (isConfirmed) run(action);
  };
  return (
    <>
      <button
        type="button"
        class={warning ? 'danger' : isPrimary ? 'primary' : undefined}
        aria-label={subject && `${label} ${subject}`}
        aria-busy={isBusy}
        onClick={() => (warning ? setAsking(true) : run(action))}
      >
        {label}
      </button>
      {isAsking && warning && <Confirmation {...warning} label={label} onAnswer={onAnswer} />}
      <Failure error={error} />
    </>
  );
}

function Confirmation({
  question,
  consequence,
  label,
  onAnswer,
}: Warning & { label: string; onAnswer: (isConfirmed: boolean) => void }): VNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const id = useId();
  useLayoutEffect(() => dialog.current?.showModal(), []);
  return (
    <dialog
      ref={dialog}
      aria-labelledby={id}
      onClose={({ currentTarget }) => onAnswer(currentTarget.returnValue === 'yes')}
    >
      <h2 id={id}>{question}</h2>
      <p class="muted">{consequence}</p>
      <div class="row">
        <button type="button" onClick={() => dialog.current?.close()}>
          Cancel
        </button>
        <button type="button" class="danger primary" onClick={() => dialog.current?.close('yes')}>
          {label}
        </button>
      </div>
    </dialog>
  );
}
