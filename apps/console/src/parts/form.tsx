import type { ComponentChildren, VNode } from 'preact';
import { useId, useState } from 'preact/hooks';
import { useAction } from '../hub/use-action.js';
import { Failure } from './notices.js';

/** What a person has entered, by the names of the fields. */
export interface Entries {
  /** Without the spaces around it. */
  text(name: string): string;
  exact(name: string): string;
  /** The items of a list with commas or spaces between. */
  list(name: string): string[];
  file(name: string): File | undefined;
}

interface Props {
  title?: string;
  submitLabel: string;
  /** A form that adds something is emptied afterwards. One that edits keeps its values. */
  isEdit?: boolean;
  /** A text that it gives is shown as the outcome. */
  onSubmit: (entries: Entries) => Promise<unknown>;
  children: ComponentChildren;
}

/** A form that keeps what was entered, and says why, when the hub refuses it. */
export function Form({ title, submitLabel, isEdit, onSubmit, children }: Props): VNode {
  const { run, isBusy, error } = useAction();
  const [outcome, setOutcome] = useState('');
  const submit = (event: Event & { currentTarget: HTMLFormElement }): void => {
    event.preventDefault();
    const form = event.currentTarget;
    run(async () => {
      setOutcome('');
      const said = await onSubmit(entriesOf(new FormData(form)));
      if (!isEdit) form.reset();
      setOutcome(typeof said === 'string' ? said : isEdit ? 'Saved.' : '');
    });
  };
  return (
    <form
      class={title ? 'card' : 'stack'}
      aria-label={title}
      onSubmit={submit}
      onInput={() => setOutcome('')}
    >
      {title && <h2>{title}</h2>}
      {children}
      <Failure error={error} />
      <div class="row">
        <button class="primary" aria-busy={isBusy}>
          {submitLabel}
        </button>
        <p class="muted text" role="status">
          {outcome}
        </p>
      </div>
    </form>
  );
}

function entriesOf(data: FormData): Entries {
  const exact = (name: string): string => {
    const value = data.get(name);
    return typeof value === 'string' ? value : '';
  };
  return {
    exact,
    text: (name) => exact(name).trim(),
    list: (name) => exact(name).match(/[^\s,]+/g) ?? [],
    file: (name) => [data.get(name)].find((value) => value instanceof File),
  };
}

interface FieldProps {
  label: string;
  name: string;
  hint?: string;
  initial?: string | number | null;
  placeholder?: string;
  required?: boolean;
  type?: 'text' | 'password' | 'number' | 'file';
  step?: number;
  /** Makes it a text area. */
  rows?: number;
  /** Makes it a choice: values with their labels. */
  options?: readonly (readonly [string, string])[];
}

export function Field({ label, hint, initial, rows, options, ...rest }: FieldProps): VNode {
  const id = useId();
  const { type = 'text', step, placeholder, ...common } = rest;
  const shared = { ...common, id, 'aria-describedby': hint && `${id}-hint` };
  const defaultValue = type === 'file' ? undefined : String(initial ?? '');
  // Preact types each kind of input apart, and takes no union of them.
  const kind: object = { type };
  const typed = { ...shared, placeholder, defaultValue };
  return (
    <div class="form-field">
      <label for={id}>{label}</label>
      {options ? (
        <select {...shared}>
          {options.map(([value, text]) => (
            <option key={value} value={value} selected={value === initial}>
              {text}
            </option>
          ))}
        </select>
      ) : rows ? (
        <textarea {...typed} rows={rows} spellcheck={false} autocomplete="off" />
      ) : (
        <input
          {...typed}
          {...kind}
          min={step && 0}
          step={step}
          autocomplete={type === 'password' ? 'new-password' : 'off'}
        />
      )}
      {hint && <small id={`${id}-hint`}>{hint}</small>}
    </div>
  );
}
